#include "tools/studies/least_squares.h"

#include <cminpack.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace quoin {
namespace {

// MINPACK knows no bounds, so it varies an angle whose cosine spans them. The angle starts a whole
// turn from 0, since MINPACK's differences and tolerances are relative to its size.
double coordinate_at(double angle) { return (1 - std::cos(angle)) / 2; }

double angle_of(double coordinate) {
  constexpr double margin = 1e-4;  // on a bound, the slope would vanish
  return 2 * std::numbers::pi + std::acos(1 - 2 * std::clamp(coordinate, margin, 1 - margin));
}

Numbers point_at(const double* angles, int count) {
  Numbers point(count);
  std::transform(angles, angles + count, point.begin(), coordinate_at);
  return point;
}

int evaluate_for_minpack(void* residuals, int rows, int count, const double* angles, double* values,
                         int /*purpose*/) {
  std::fill_n(values, rows, 0);
  std::ranges::copy((**static_cast<const Residuals**>(residuals))(point_at(angles, count)), values);
  return 0;
}

}  // namespace

double sum_of_squares(const Numbers& numbers) {
  return std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0);
}

Minimum least_squares(const Residuals& residuals, const Numbers& start, Patience patience) {
  Numbers values = residuals(start);
  if (start.empty()) return {start, sum_of_squares(values)};
  values.resize(std::max(values.size(), start.size()));  // MINPACK wants a row for each unknown
  const int rows = static_cast<int>(values.size());
  const int count = static_cast<int>(start.size());
  Numbers angles(count);
  std::ranges::transform(start, angles.begin(), angle_of);

  constexpr double angle_tolerance = 1e-9;
  constexpr double residual_noise = 1e-13;  // its root is the relative step of the differences
  constexpr int given_scales = 2;
  const double first_step = 0.5 / std::sqrt(sum_of_squares(angles));
  Numbers scales(count, 1);
  Numbers jacobian(values.size() * start.size());
  std::vector<int> pivots(count);
  std::vector<Numbers> work(5, Numbers(rows));
  int evaluations = 0;
  const Residuals* function = &residuals;
  lmdif(evaluate_for_minpack, &function, rows, count, angles.data(), values.data(),
        patience.tolerance, angle_tolerance, 0, patience.iterations * (count + 1), residual_noise,
        scales.data(), given_scales, first_step, 0, &evaluations, jacobian.data(), rows,
        pivots.data(), work[0].data(), work[1].data(), work[2].data(), work[3].data(),
        work[4].data());
  return {point_at(angles.data(), count), sum_of_squares(values)};
}

}  // namespace quoin
