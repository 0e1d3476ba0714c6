#pragma once

#include <cmath>

#include "solvers/problem/row_law.h"

namespace quoin {

/// max(x, 0) with its corner rounded (Chen, Harker, Kanzow and Smale).
struct RoundedRamp {
  RoundedRamp(double x, double rounding) {
    const double root = std::sqrt(square(x) + 4 * square(rounding));
    if (root == 0) return;
    value = x > 0 ? 0.5 * (x + root) : 2 * square(rounding) / (root - x);
    slope = value / root;
  }

  double value = 0;
  double slope = 0.5;
};

template <int D>
struct RoundedResponse {
  VectorIn<D> force;
  MatrixIn<D> slope;  ///< of the force with q
};

/// As respond(), with the law's corners rounded over forces of `rounding`.
template <int D>
RoundedResponse<D> respond_rounded(const RowLaw& law, const VectorIn<D>& q, double w,
                                   double rounding) {
  using Slip = VectorIn<D - 1>;
  const double opening = q[0] + law.gap - w * law.preload[0];
  const double tension_gain = 1 / (w + law.tension_compliance);
  const double compression_gain = 1 / (w + law.compression_compliance);
  const RoundedRamp closure(-opening, w * rounding);
  double pressure = compression_gain * closure.value;
  double pressure_slope = -compression_gain * closure.slope;
  if (law.cap < infinity) {
    const RoundedRamp excess(-compression_gain * opening - law.cap, rounding);
    pressure -= excess.value;
    pressure_slope += compression_gain * excess.slope;
  }
  RoundedResponse<D> response{.slope = MatrixIn<D>::Zero()};
  response.slope(0, 0) = tension_gain * (1 - closure.slope) - pressure_slope;

  // The slider's force is the trial one, shortened to a rounded min(length, bound).
  const SliderTrial<D> trial(law, q, w);
  const double bound = law.cohesion + law.friction * std::max(0.0, pressure);
  const double length = trial.length();
  const Slip direction = trial.direction();
  double share = bound > 0 ? 1 : 0;
  double along = share;
  if (bound > 0 && bound < infinity) {
    const double outer = std::sqrt(square(length + bound) + 4 * square(rounding));
    const double inner = std::sqrt(square(length - bound) + 4 * square(rounding));
    const double side = inner > 0 ? (length - bound) / inner : 0;
    share = 2 * bound / (outer + inner);
    along = 0.5 * ((length + bound) / outer - side);
    const double with_bound = 0.5 * ((length + bound) / outer + side);
    response.slope.template bottomLeftCorner<D - 1, 1>() =
        trial.relief * with_bound * law.friction * pressure_slope * direction;
  }
  const MatrixIn<D - 1> identity = MatrixIn<D - 1>::Identity();
  const MatrixIn<D - 1> turning =
      D == 2 && length > 0 ? MatrixIn<D - 1>(along * identity)
                           : share * identity + (along - share) * direction * direction.transpose();
  response.slope.template bottomRightCorner<D - 1, D - 1>() =
      trial.relief * (law.shear_stiffness * identity + trial.relief * trial.gain * turning);

  const double normal = tension_gain * (opening + closure.value) - pressure;
  response.force = trial.total(law, normal, share * trial.force);
  return response;
}

}  // namespace quoin
