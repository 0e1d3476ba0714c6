#pragma once

#include <functional>
#include <optional>

namespace quoin {

/// The first x ≥ 0 at which `excess` has fallen to 0, within `tolerance`, from `start` > 0 at x =
/// 0. The search doubles its stride from `stride`, which should not overshoot, and gives up past
/// `limit`. Where `excess` leaps over 0, the result is the place of the leap.
std::optional<double> first_root(const std::function<double(double)>& excess, double start,
                                 double stride, double limit, double tolerance);

}  // namespace quoin
