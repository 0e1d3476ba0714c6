#include "solvers/stepping/scheme.h"

#include <algorithm>
#include <cmath>

namespace quoin {

namespace {

/// What a solve may leave wrong in a rigid gap, as shares of the smaller body's size.
struct GapErrors {
  double overlap;
  double opening;
};

/// Dry joints in motion are solved to a looser tolerance than the rest, and a static step may
/// inherit their overlaps. A mesh's own strains are as small as those errors, and the many points
/// that tie it must agree on its gaps exactly.
GapErrors gap_errors(const Primitive& primitive, const Scheme& scheme, bool on_mesh) {
  if (on_mesh) return {.overlap = primitive.tension_stiffness > 0 ? 0 : 1e-4, .opening = 0};
  if (primitive.tension_stiffness > 0) return {.overlap = 1e-7, .opening = 1e-9};
  return {.overlap = 1e-4, .opening = scheme.is_dynamic() ? 1e-5 : 1e-9};
}

/// The gap of a rigid joint, cleared of the solver's own errors.
///
/// In a tight assembly, blocks can only be pushed out of an overlap by sliding. Mending an error of
/// a nanometre would then take the whole force of friction, and every later step would be a new and
/// hard problem. So a small overlap stays as it is, and a gap that is next to nothing is none.
double rigid_gap(double start, double opening, double size, GapErrors errors) {
  const double gap = opening - std::clamp(start, -errors.overlap * size, 0.0);
  return std::abs(gap) < errors.opening * size ? 0 : gap;
}

}  // namespace

void write_row_law(const Primitive& primitive, const PointStep& point, const Traction& before,
                   const Scheme& scheme, RowLaw& law) {
  const double theta = scheme.theta;
  const double weight = point.area * theta * theta;
  const Jump& start = point.start;
  const Jump& middle = point.linearised;
  const auto compliance = [weight](double stiffness) {
    return stiffness == rigid ? 0 : stiffness == 0 ? infinity : 1 / (weight * stiffness);
  };
  law.tension_compliance = compliance(primitive.tension_stiffness);
  law.compression_compliance = compliance(primitive.compression_stiffness);
  law.cap = point.area * primitive.pressure_cap;
  law.shear_stiffness = weight * primitive.shear_stiffness;
  law.slider_compliance = compliance(primitive.slider_stiffness);
  law.friction = primitive.friction;
  law.cohesion = point.area * primitive.cohesion;

  const double opening = middle[0] - primitive.rest_opening;
  double tension =
      primitive.tension_stiffness < rigid ? (1 - theta) * std::max(0.0, before.normal) : 0;
  if (primitive.compression_stiffness == rigid) {
    // Jean's gap, taken half a step ahead: at the end of the step it would make every impact
    // elastic.
    law.gap = point.rebound > 0 ? -point.rebound
                                : rigid_gap(start[0] - primitive.rest_opening, opening, point.size,
                                            gap_errors(primitive, scheme, point.on_mesh));
    if (primitive.tension_stiffness < rigid && scheme.is_dynamic()) {
      tension += theta * primitive.tension_stiffness * std::max(0.0, opening - theta * law.gap);
    }
  } else {
    // Only a closure counts at the start. An opening would delay the force, and so create energy.
    const double closure = std::min(0.0, start[0] - primitive.rest_opening);
    law.gap = (theta * opening + (1 - theta) * closure) / (theta * theta);
  }
  law.preload[0] = point.area * tension;
  law.preload.tail<2>() = point.area * ((1 - theta) * before.spring +
                                        theta * primitive.shear_stiffness * middle.tail<2>());

  if (primitive.slider_stiffness < rigid) {
    const Vector2 slip = (1 - theta) * start.tail<2>() + theta * middle.tail<2>();
    law.stretch = (slip - primitive.slider_anchor) / (theta * theta);
  } else if (!scheme.is_dynamic() || primitive.cohesion == infinity) {
    law.stretch = middle.tail<2>() - primitive.slider_anchor;
  } else {
    // In a dynamic step, friction opposes the final velocity and keeps no account of the slip.
    law.stretch.setZero();
  }
}

Traction end_traction(const Primitive& primitive, const Jump& own, const Response<3>& solved,
                      double area) {
  const double opening = own[0] - primitive.rest_opening;
  Traction traction{.spring = primitive.shear_stiffness * own.tail<2>()};
  if (primitive.compression_stiffness == rigid && solved.pressure > 0) {
    traction.normal = -solved.pressure / area;
  } else if (primitive.tension_stiffness == rigid) {
    traction.normal = solved.force[0] / area;
  } else if (opening > 0) {
    traction.normal = primitive.tension_stiffness * opening;
  } else if (primitive.compression_stiffness < rigid) {
    traction.normal = std::max(primitive.compression_stiffness * opening, -primitive.pressure_cap);
  }

  traction.slider =
      primitive.slider_stiffness == rigid
          ? Vector2(solved.slider / area)
          : Vector2(primitive.slider_stiffness * (own.tail<2>() - primitive.slider_anchor));
  const double bound = slider_bound(primitive, traction.normal);
  if (traction.slider.squaredNorm() > square(bound))
    traction.slider *= bound / traction.slider.norm();
  return traction;
}

}  // namespace quoin
