#include "solvers/problem/row_law.h"

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

struct Ramp {
  double value;
  double slope;
};

/// max(x, 0) with its corner rounded (Chen, Harker, Kanzow and Smale).
Ramp rounded_ramp(double x, double rounding) {
  const double root = std::sqrt(square(x) + 4 * square(rounding));
  if (root == 0) return {0, 0.5};
  const double value = x > 0 ? 0.5 * (x + root) : 2 * square(rounding) / (root - x);
  return {value, value / root};
}

}  // namespace

RoundedResponse respond_rounded(const RowLaw& law, const Vector3& q, double w, double rounding) {
  const double opening = q[0] + law.gap - w * law.preload[0];
  const double tension_gain = 1 / (w + law.tension_compliance);
  const double compression_gain = 1 / (w + law.compression_compliance);

  const Ramp closure = rounded_ramp(-opening, w * rounding);
  double pressure = compression_gain * closure.value;
  double pressure_slope = -compression_gain * closure.slope;
  if (law.cap < infinity) {
    const Ramp excess = rounded_ramp(-compression_gain * opening - law.cap, rounding);
    pressure -= excess.value;
    pressure_slope += compression_gain * excess.slope;
  }
  Matrix3 slope = Matrix3::Zero();
  slope(0, 0) = tension_gain * (1 - closure.slope) - pressure_slope;

  // The slider's force is the trial one, shortened to a rounded min(length, bound).
  const SliderTrial trial(law, q, w);
  const double bound = law.cohesion + law.friction * std::max(0.0, pressure);
  const double length = trial.force.norm();
  const Vector2 direction = length > 0 ? Vector2(trial.force / length) : Vector2::Zero();
  double share = bound > 0 ? 1 : 0;
  double along = share;
  if (bound > 0 && bound < infinity) {
    const double outer = std::sqrt(square(length + bound) + 4 * square(rounding));
    const double inner = std::sqrt(square(length - bound) + 4 * square(rounding));
    const double side = inner > 0 ? (length - bound) / inner : 0;
    share = 2 * bound / (outer + inner);
    along = 0.5 * ((length + bound) / outer - side);
    const double with_bound = 0.5 * ((length + bound) / outer + side);
    slope.block<2, 1>(1, 0) = trial.relief * with_bound * law.friction * pressure_slope * direction;
  }
  const Eigen::Matrix2d identity = Eigen::Matrix2d::Identity();
  const Eigen::Matrix2d turning =
      share * identity + (along - share) * direction * direction.transpose();
  slope.block<2, 2>(1, 1) =
      trial.relief * (law.shear_stiffness * identity + trial.relief * trial.gain * turning);
  const double normal = tension_gain * (opening + closure.value) - pressure;
  const Vector2 shear = trial.shear(law, share * trial.force);
  return {Vector3(law.preload[0] + normal, shear[0], shear[1]), slope};
}

}  // namespace quoin
