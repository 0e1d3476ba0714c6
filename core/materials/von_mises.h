#pragma once

#include <memory>
#include <vector>

#include "core/materials/material.h"

namespace quoin {

struct HardeningPoint {
  double plastic_strain = 0;
  double stress = 0;
};

struct VonMisesParameters {
  double young = 0;
  double poisson = 0;
  double yield_stress = 0;

  /// The yield stress runs straight from point to point, and stays at the last. The strains rise
  /// from above zero, and the stresses never fall. Without points, plasticity is perfect.
  std::vector<HardeningPoint> hardening;
};

/// Plasticity with isotropic hardening. Throws std::invalid_argument, in words for the user, if the
/// table is out of order.
std::shared_ptr<const Material> von_mises_material(const VonMisesParameters& parameters);

}  // namespace quoin
