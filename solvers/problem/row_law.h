#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/problem/levers.h"

namespace quoin {

/// A primitive as one step sees it: the force (normal, shear 1, shear 2) against the relative
/// motion y, in N and m. A compliance is 0 for a rigid part, and infinite for a missing one.
///
///     normal = preload + (y + gap) / compliance, no lower than preload - cap
///     shear  = preload + shear_stiffness y + slider
///     slider = (y + stretch) / slider_compliance, no longer than cohesion + friction × pressure
struct RowLaw {
  Vector3 preload = Vector3::Zero();
  double gap = 0;
  double tension_compliance = infinity;
  double compression_compliance = 0;
  double cap = infinity;
  double shear_stiffness = 0;
  Vector2 stretch = Vector2::Zero();
  double slider_compliance = 0;
  double friction = 0;
  double cohesion = 0;

  bool operator==(const RowLaw&) const = default;
};

/// The shear part with its spring eliminated, which leaves a slider in series with a compliance.
template <int D>
struct SliderTrial {
  using Slip = VectorIn<D - 1>;

  SliderTrial(const RowLaw& law, const VectorIn<D>& q, double w)
      : relief(1 / (1 + w * law.shear_stiffness)),
        gain(1 / (w * relief + law.slider_compliance)),
        free_slip(relief * (q.template tail<D - 1>() - w * law.preload.segment<D - 1>(1))),
        force(gain * (free_slip + law.stretch.head<D - 1>())) {}

  double length() const { return D == 2 ? std::abs(force[0]) : force.norm(); }
  Slip direction() const {
    if (D == 2) return Slip::Constant(force[0] == 0 ? 0 : std::copysign(1, force[0]));
    return length() > 0 ? Slip(force * (1 / length())) : Slip::Zero();
  }

  /// The row's force, given those of its normal spring and its slider.
  VectorIn<D> total(const RowLaw& law, double normal, const Slip& slider) const {
    VectorIn<D> sum = law.preload.head<D>();
    sum[0] += normal;
    sum.template tail<D - 1>() += law.shear_stiffness * free_slip + relief * slider;
    return sum;
  }

  double relief;
  double gain;
  Slip free_slip;
  Slip force;  ///< if the slider holds
};

template <int D>
struct Response {
  VectorIn<D> force;
  double pressure;
  VectorIn<D - 1> slider;
  bool slides;
};

/// Solves the law in series with a compliance w: the force s for which y = q - w s obeys the law.
///
/// A pair (y, s) obeys the law exactly when s = respond(y + w s), for any w > 0. That turns rigid
/// contact and friction into an equation, whose residual is a force.
template <int D>
Response<D> respond(const RowLaw& law, const VectorIn<D>& q, double w) {
  const double opening = q[0] + law.gap - w * law.preload[0];
  const double compliance = opening > 0 ? law.tension_compliance : law.compression_compliance;
  const double normal = std::max(opening / (w + compliance), -law.cap);
  const double pressure = std::max(0.0, -normal);
  const SliderTrial<D> trial(law, q, w);
  const double bound = law.cohesion + law.friction * pressure;
  const bool slides = trial.force.squaredNorm() > square(bound);
  const VectorIn<D - 1> slider = slides ? bound * trial.direction() : trial.force;
  return {trial.total(law, normal, slider), pressure, slider, slides};
}

}  // namespace quoin
