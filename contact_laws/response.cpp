#include "contact_laws/response.h"

#include <algorithm>

namespace quoin {
namespace {

double normal_stress_at(const Primitive& primitive, double opening, double held) {
  const double stretch = opening - primitive.rest_opening;
  const bool in_tension = stretch > 0 || (stretch == 0 && held > 0);
  const double stiffness =
      in_tension ? primitive.tension_stiffness : primitive.compression_stiffness;
  return std::max(stiffness == rigid ? held : stiffness * stretch, -primitive.pressure_cap);
}

Vector2 slider_stress_at(const Primitive& primitive, const Vector2& slip, double bound,
                         const Vector2& held) {
  const Vector2 stretch = slip - primitive.slider_anchor;
  if (primitive.slider_stiffness != rigid) {
    return no_longer_than(primitive.slider_stiffness * stretch, bound);
  }
  if (stretch.squaredNorm() == 0 || bound == infinity) return no_longer_than(held, bound);
  return bound * stretch.normalized();
}

}  // namespace

Traction traction_at(const Primitive& primitive, const Jump& jump, const Traction& held) {
  const Jump own = primitive.axes * jump;
  const double normal = normal_stress_at(primitive, own.x(), held.normal);
  return {normal, primitive.shear_stiffness * own.tail<2>(),
          slider_stress_at(primitive, own.tail<2>(), slider_bound(primitive, normal), held.slider)};
}

}  // namespace quoin
