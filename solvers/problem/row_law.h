#pragma once

#include <algorithm>

#include "contact_laws/algebra.h"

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
struct SliderTrial {
  SliderTrial(const RowLaw& law, const Vector3& q, double w)
      : relief(1 / (1 + w * law.shear_stiffness)),
        gain(1 / (w * relief + law.slider_compliance)),
        free_slip(relief * (q.tail<2>() - w * law.preload.tail<2>())),
        force(gain * (free_slip + law.stretch)) {}

  Vector2 shear(const RowLaw& law, const Vector2& slider) const {
    return law.preload.tail<2>() + law.shear_stiffness * free_slip + relief * slider;
  }

  double relief;
  double gain;
  Vector2 free_slip;
  Vector2 force;  ///< if the slider holds
};

struct Response {
  Vector3 force;
  double pressure;
  Vector2 slider;
  bool slides;
};

/// Solves the law in series with a compliance w: the force s for which y = q - w s obeys the law.
///
/// A pair (y, s) obeys the law exactly when s = respond(y + w s), for any w > 0. That turns rigid
/// contact and friction into an equation, whose residual is a force.
inline Response respond(const RowLaw& law, const Vector3& q, double w) {
  const double opening = q[0] + law.gap - w * law.preload[0];
  const double compliance = opening > 0 ? law.tension_compliance : law.compression_compliance;
  const double normal = std::max(opening / (w + compliance), -law.cap);
  const double pressure = std::max(0.0, -normal);

  const SliderTrial trial(law, q, w);
  const double bound = law.cohesion + law.friction * pressure;
  const bool slides = trial.force.squaredNorm() > square(bound);
  const Vector2 slider = slides ? trial.force * (bound / trial.force.norm()) : trial.force;
  const Vector2 shear = trial.shear(law, slider);
  return {Vector3(law.preload[0] + normal, shear[0], shear[1]), pressure, slider, slides};
}

struct RoundedResponse {
  Vector3 force;
  Matrix3 slope;  ///< of the force with q
};

/// The same law, with its corners rounded over forces of `rounding`.
RoundedResponse respond_rounded(const RowLaw& law, const Vector3& q, double w, double rounding);

}  // namespace quoin
