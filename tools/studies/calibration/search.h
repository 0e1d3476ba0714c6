#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "tools/studies/least_squares.h"

namespace quoin {

struct Plateau {
  double from;
  double to;
};

/// The stretch of one axis over which the residuals stay as they are at `point`.
Plateau plateau_about(const Residuals& residuals, const Numbers& point, std::size_t axis);

/// The axes along which `point` lies on a plateau.
std::vector<std::size_t> flat_axes(const Residuals& residuals, const Numbers& point);

/// The nearest minimum to `start`, even where the cost falls in steps. It does for the strength of
/// a brittle law, which only moves the drop from one sample to the next.
Minimum local_minimum(const Residuals& residuals, const Numbers& start);

/// The lowest minimum that local searches find in the unit cube, from seeded random starts. It is
/// the same with any number of threads. `rough` is a cheap likeness of `fine`, and `guesses` are
/// likely coordinates along some axes. The cost is forbidden_cost or more if no start is allowed.
Minimum global_minimum(const Residuals& rough, const Residuals& fine, std::size_t dimensions,
                       const std::map<std::size_t, double>& guesses);

}  // namespace quoin
