#pragma once

#include "contact_laws/algebra.h"

namespace quoin {

/// The motion of a joint's second face relative to its first: opening, slip 1, slip 2.
using Jump = Vector3;

inline constexpr double rigid = infinity;

/// The one local problem that the solvers know. Every law reduces to one or more of these.
///
/// Across the joint: a spring with one stiffness in tension and another in compression, up to a cap
/// on the pressure. Along it: a shear spring, and beside it a slider in series with a spring of its
/// own. Stiffnesses are secants per area, in Pa/m.
struct Primitive {
  double tension_stiffness = 0;          ///< may be rigid
  double compression_stiffness = rigid;  ///< may be rigid
  double pressure_cap = infinity;
  double shear_stiffness = 0;
  double slider_stiffness = rigid;  ///< may be rigid
  double friction = 0;
  double cohesion = 0;  ///< may be infinite

  double rest_opening = 0;                  ///< where the normal stress changes sign
  Vector2 slider_anchor = Vector2::Zero();  ///< the slip at which the slider carries nothing

  /// Rows: this primitive's normal and tangents in the joint's frame. Its own jump is axes * jump.
  Matrix3 axes = Matrix3::Identity();
};

/// The stresses in one primitive, in its own axes. Tension is positive, and a shear stress has the
/// sign of the slip that it resists.
struct Traction {
  double normal = 0;
  Vector2 spring = Vector2::Zero();
  Vector2 slider = Vector2::Zero();
};

/// The stress at which the slider gives way.
inline double slider_bound(const Primitive& primitive, double normal_stress) {
  return primitive.cohesion + primitive.friction * std::max(0.0, -normal_stress);
}

/// The normal and the two shear stresses, in the joint's frame.
inline Vector3 joint_stress(const Primitive& primitive, const Traction& traction) {
  const Vector2 shear = traction.spring + traction.slider;
  return primitive.axes.transpose() * Vector3(traction.normal, shear.x(), shear.y());
}

/// The part of the shear stress that is not cohesive, in the joint's frame.
inline Vector2 friction_stress(const Primitive& primitive, const Traction& traction) {
  const double bound = slider_bound(primitive, traction.normal);
  if (bound == 0) return Vector2::Zero();
  const Vector2 share =
      traction.slider * (slider_bound({.friction = primitive.friction}, traction.normal) / bound);
  const Vector3 stress(std::min(0.0, traction.normal), share.x(), share.y());
  return (primitive.axes.transpose() * stress).tail<2>();
}

/// Where the slider's anchor lies once `traction` is reached at `jump`.
inline Vector2 anchor_after(const Primitive& primitive, const Jump& jump,
                            const Traction& traction) {
  if (primitive.cohesion == infinity) return primitive.slider_anchor;
  Vector2 slip = (primitive.axes * jump).tail<2>();
  if (primitive.slider_stiffness > 0) slip -= traction.slider / primitive.slider_stiffness;
  return slip;
}

/// The energy per area in the primitive's springs.
inline double stored_energy(const Primitive& primitive, const Traction& traction) {
  const auto spring = [](double squared_stress, double stiffness) {
    return stiffness > 0 ? 0.5 * squared_stress / stiffness : 0.0;
  };
  const double normal_stiffness =
      traction.normal > 0 ? primitive.tension_stiffness : primitive.compression_stiffness;
  return spring(square(traction.normal), normal_stiffness) +
         spring(traction.spring.squaredNorm(), primitive.shear_stiffness) +
         spring(traction.slider.squaredNorm(), primitive.slider_stiffness);
}

}  // namespace quoin
