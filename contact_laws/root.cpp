#include "contact_laws/root.h"

#include <cmath>

namespace quoin {
namespace {

struct BracketEnd {
  double x;
  double excess;
};

/// False position, with a bisection whenever two steps in a row have moved the same end.
double narrow_bracket(const std::function<double(double)>& excess, BracketEnd near, BracketEnd far,
                      double tolerance) {
  // A broken joint carries exactly nothing over a whole range, and we want that range's near edge.
  const bool plateau = far.excess == 0;
  int streak = 0;
  for (int iteration = 0; iteration < 300; ++iteration) {
    const bool bisect = plateau || std::abs(streak) >= 2;
    const double share = bisect ? 0.5 : near.excess / (near.excess - far.excess);
    double x = std::lerp(near.x, far.x, share);
    if (x <= near.x || x >= far.x) x = 0.5 * (near.x + far.x);
    if (x <= near.x || x >= far.x) break;
    const double value = excess(x);
    if (std::abs(value) <= tolerance && !(plateau && value == 0)) return x;
    const int side = value > 0 ? 1 : -1;
    (value > 0 ? near : far) = {x, value};
    streak = !bisect && side * streak > 0 ? streak + side : side;
  }
  return far.x;
}

}  // namespace

std::optional<double> first_root(const std::function<double(double)>& excess, double start,
                                 double stride, double limit, double tolerance) {
  BracketEnd near{0, start};
  while (stride > 0 && near.x < limit) {
    const BracketEnd far{near.x + stride, excess(near.x + stride)};
    if (std::abs(far.excess) <= tolerance && (far.excess != 0 || near.x == 0)) return far.x;
    if (far.excess <= 0) return narrow_bracket(excess, near, far, tolerance);
    near = far;
    stride *= 2;
  }
  return std::nullopt;
}

}  // namespace quoin
