#include "contact_laws/fracture_energy.h"

#include <cmath>

#include "contact_laws/authoring.h"

namespace quoin {
namespace {

struct BondSample {
  Jump jump;
  Springs springs;
};

/// The area between two secants, which is exact if the traction is linear between the samples.
double swept_area(const BondSample& a, const BondSample& b) {
  const double openings = positive_opening(a.jump) * positive_opening(b.jump);
  const double slips = slip_of(a.jump).dot(slip_of(b.jump));
  return 0.5 * ((a.springs.tension - b.springs.tension) * openings +
                (a.springs.shear - b.springs.shear) * slips);
}

/// How much area could lie unseen between two samples: a whole curve fits between the origin and a
/// broken bond, and both carry nothing.
double hidden_area(const BondSample& a, const BondSample& b) {
  const double openings = square(positive_opening(b.jump) - positive_opening(a.jump));
  const double slips = slip_of(b.jump - a.jump).squaredNorm();
  return std::abs(a.springs.tension - b.springs.tension) * openings +
         std::abs(a.springs.shear - b.springs.shear) * slips;
}

double refined_area(const BondSample& a, const BondSample& b, double toughness,
                    const SpringsAt& springs_at, int halvings_left) {
  if (a.springs == b.springs) return 0;
  const Jump halfway = 0.5 * (a.jump + b.jump);
  const BondSample middle{halfway, springs_at(halfway)};
  const double fine = swept_area(a, middle) + swept_area(middle, b);
  const double correction = (fine - swept_area(a, b)) / 3;  // Richardson's extrapolation
  const bool settled =
      std::abs(correction) < 1e-7 * toughness && hidden_area(a, b) < 1e-4 * toughness;
  if (settled || halvings_left == 0) return fine + correction;
  return refined_area(a, middle, toughness, springs_at, halvings_left - 1) +
         refined_area(middle, b, toughness, springs_at, halvings_left - 1);
}

}  // namespace

double fracture_energy(const Jump& from, const Jump& to, double toughness,
                       const SpringsAt& springs_at) {
  if (!from.allFinite() || !to.allFinite()) return std::nan("");
  constexpr int most_halvings = 40;
  return refined_area({from, springs_at(from)}, {to, springs_at(to)}, toughness, springs_at,
                      most_halvings);
}

}  // namespace quoin
