#pragma once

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
Response respond(const RowLaw& law, const Vector3& q, double w);

struct RoundedResponse {
  Vector3 force;
  Matrix3 slope;  ///< of the force with q
};

/// The same law, with its corners rounded over forces of `rounding`.
RoundedResponse respond_rounded(const RowLaw& law, const Vector3& q, double w, double rounding);

}  // namespace quoin
