#include "core/materials/material.h"

namespace quoin {

Voigt Material::elastic_stress(const Voigt& strain) const {
  Voigt stress = shear_modulus() * strain;
  stress.head<3>() = 2 * stress.head<3>().array() + lame_modulus() * strain.head<3>().sum();
  return stress;
}

Moduli Material::elastic_moduli() const {
  Moduli moduli;
  for (int i = 0; i < 6; ++i) moduli.col(i) = elastic_stress(Voigt::Unit(i));
  return moduli;
}

}  // namespace quoin
