#pragma once

#include "core/materials/material.h"

namespace quoin {

/// The strain zz that leaves an elastic material no stress across its plane.
double elastic_thickening(const Material& material, const Voigt& strain);

/// Turns moduli into those of a point that is free to thicken.
void free_thickness(Moduli& moduli);

/// Material::respond() with no stress across the plane. Sets the strain zz. The history has one
/// number more than the material's: by how much that strain exceeds the elastic one.
MaterialPoint respond_in_plane_stress(const Material& material, Voigt& strain,
                                      const Matrix3& extent, std::span<const double> before,
                                      std::span<double> after, Moduli& slope);

}  // namespace quoin
