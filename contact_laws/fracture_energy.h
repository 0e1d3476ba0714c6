#pragma once

#include <functional>

#include "contact_laws/primitive.h"

namespace quoin {

/// The secant stiffnesses of a bond.
struct Springs {
  double tension = 0;
  double shear = 0;

  bool operator==(const Springs&) const = default;
};

using SpringsAt = std::function<Springs(const Jump&)>;

/// The work done on a bond along the straight path `from` to `to`, less the change in the energy
/// that it stores. It is accurate to a few millionths of `toughness`, the work that breaks the
/// bond, however long the path.
double fracture_energy(const Jump& from, const Jump& to, double toughness,
                       const SpringsAt& springs_at);

}  // namespace quoin
