#pragma once

#include <functional>

#include "contact_laws/export.h"
#include "contact_laws/law.h"

namespace quoin {

using SecantAt = std::function<Primitive(const Jump&)>;

/// The energy that a primitive's springs give up as their stiffnesses change along the straight
/// path `from` to `to`: -1/2 ∫ stretch² d(stiffness). It is accurate to about 1e-5 of `toughness`,
/// the work that breaks the bond, however long the path.
QUOIN_EXPORT double fracture_energy(const SecantAt& secant_at, const Jump& from, const Jump& to,
                                    double toughness);

/// The same for a law of one primitive, whose `history` is still that at `from`.
QUOIN_EXPORT double fracture_energy(const Law& law, ConstHistory history, const Jump& from,
                                    const Jump& to, double toughness);

}  // namespace quoin
