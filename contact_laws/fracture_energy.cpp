#include "contact_laws/fracture_energy.h"

#include <cmath>

#include "contact_laws/response.h"

namespace quoin {
namespace {

/// A primitive as six linear springs: tension, compression, and two each for shear and the slider.
struct Springs {
  Springs(const SecantAt& secant_at, const Jump& at) : jump(at) {
    const Primitive primitive = secant_at(at);
    const auto finite = [](double value) { return value == rigid ? 0 : value; };
    const double slider = finite(primitive.slider_stiffness);
    stiffness << finite(primitive.tension_stiffness), finite(primitive.compression_stiffness),
        primitive.shear_stiffness, primitive.shear_stiffness, slider, slider;

    const Jump own = primitive.axes * at;
    const double opening = own.x() - primitive.rest_opening;
    stretch << std::max(opening, 0.0), std::min(opening, 0.0), own.y(), own.z(), 0, 0;
    if (slider > 0) stretch.tail<2>() = traction_at(primitive, at).slider / slider;
  }

  Jump jump;
  Vector6 stiffness;
  Vector6 stretch;
};

/// The area between two secants, which is exact if the traction is linear between them.
double swept_area(const Springs& a, const Springs& b) {
  return 0.5 * (a.stiffness - b.stiffness).dot(a.stretch.cwiseProduct(b.stretch));
}

/// How much area could lie unseen between two secants: a whole curve fits between the origin and a
/// broken bond, and both carry nothing.
double hidden_area(const Springs& a, const Springs& b) {
  return (a.stiffness - b.stiffness).cwiseAbs().dot((b.stretch - a.stretch).cwiseAbs2());
}

double refined_area(const SecantAt& secant_at, const Springs& a, const Springs& b, double toughness,
                    int halvings_left) {
  if (a.stiffness == b.stiffness) return 0;
  const Springs middle(secant_at, 0.5 * (a.jump + b.jump));
  const double fine = swept_area(a, middle) + swept_area(middle, b);
  const double correction = (fine - swept_area(a, b)) / 3;  // Richardson's extrapolation
  // Interlocked faces under pressure can give up far more energy than the bond's own.
  const double scale = std::max(toughness, std::abs(fine));
  const bool unsettled = std::abs(correction) > 1e-7 * scale || hidden_area(a, b) > 1e-5 * scale;
  if (!unsettled || halvings_left == 0) return fine + correction;
  return refined_area(secant_at, a, middle, scale, halvings_left - 1) +
         refined_area(secant_at, middle, b, scale, halvings_left - 1);
}

}  // namespace

double fracture_energy(const SecantAt& secant_at, const Jump& from, const Jump& to,
                       double toughness) {
  constexpr int most_halvings = 40;
  return refined_area(secant_at, {secant_at, from}, {secant_at, to}, toughness, most_halvings);
}

double fracture_energy(const Law& law, ConstHistory history, const Jump& from, const Jump& to,
                       double toughness) {
  const auto secant_at = [&](const Jump& jump) {
    Primitive primitive;
    law.secants(history, jump, {&primitive, 1});
    return primitive;
  };
  return fracture_energy(std::cref(secant_at), from, to, toughness);
}

}  // namespace quoin
