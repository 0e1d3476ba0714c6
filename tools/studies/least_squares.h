#pragma once

#include <functional>
#include <vector>

namespace quoin {

using Numbers = std::vector<double>;

/// Gives the same number of residuals at every point. It must not throw.
using Residuals = std::function<Numbers(const Numbers&)>;

struct Minimum {
  Numbers point;
  double cost = 0;  ///< the sum of the squared residuals
};

struct Patience {
  int iterations = 100;
  double tolerance = 1e-9;  ///< on the relative fall of the cost in one iteration
};

double sum_of_squares(const Numbers& numbers);

/// The nearest minimum to `start` in the unit cube, by MINPACK's Levenberg-Marquardt method.
Minimum least_squares(const Residuals& residuals, const Numbers& start, Patience patience = {});

}  // namespace quoin
