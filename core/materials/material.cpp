#include "core/materials/material.h"

namespace quoin {

Material::Material(double young, double poisson) : young_(young), poisson_(poisson) {
  moduli_.topLeftCorner<3, 3>().setConstant(lame_modulus());
  moduli_.diagonal() += shear_modulus() * Voigt(2, 2, 2, 1, 1, 1);
}

Voigt Material::elastic_stress(const Voigt& strain) const {
  Voigt stress = moduli_(3, 3) * strain;
  stress.head<3>() = 2 * stress.head<3>().array() + moduli_(0, 1) * strain.head<3>().sum();
  return stress;
}

}  // namespace quoin
