#pragma once

#include <memory>

#include "core/materials/material.h"

namespace quoin {

/// All are positive.
struct MazarsParameters {
  double young = 0;
  double poisson = 0;
  double tensile_strength = 0;
  double tension_energy = 0;  ///< per area of crack
  double compressive_strength = 0;
  double compression_energy = 0;  ///< per area: the work of the stress above its residual value
  double shear_exponent = 1.06;   ///< β, at least 1
};

/// Mazars's damage, regularised by fracture energy as in Abbas et al. (2023), section 2.3. Throws
/// std::invalid_argument, in words for the user, if the parameters do not fit together.
std::shared_ptr<const Material> mazars_material(const MazarsParameters& parameters);

}  // namespace quoin
