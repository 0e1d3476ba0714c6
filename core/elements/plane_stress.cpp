#include "core/elements/plane_stress.h"

#include <cmath>

namespace quoin {

double elastic_thickening(const Material& material, const Voigt& strain) {
  return -material.poisson() / (1 - material.poisson()) * (strain[0] + strain[1]);
}

void free_thickness(Moduli& moduli) {
  moduli -= (moduli.col(2) * moduli.row(2) / moduli(2, 2)).eval();
}

MaterialPoint respond_in_plane_stress(const Material& material, Voigt& strain,
                                      const Matrix3& extent, std::span<const double> before,
                                      std::span<double> after, Moduli& slope) {
  const int size = material.history_size();
  const double elastic = elastic_thickening(material, strain);
  const double modulus = material.lame_modulus() + 2 * material.shear_modulus();
  double excess = before[size];
  double below = -infinity;
  double above = infinity;
  MaterialPoint point;
  // Newton's method, kept inside a bracket since the slope jumps at yield.
  for (int iteration = 0; iteration < 100; ++iteration) {
    strain[2] = elastic + excess;
    point = material.respond(strain, extent, before.first(size), after.first(size), &slope);
    if (std::abs(point.stress[2]) <= 1e-14 * modulus * (strain.norm() + std::abs(excess))) {
      after[size] = excess;
      free_thickness(slope);
      return point;
    }
    (point.stress[2] < 0 ? below : above) = excess;
    excess -= point.stress[2] / slope(2, 2);
    if (excess <= below || excess >= above) excess = (below + above) / 2;
  }
  point.stress.setConstant(std::nan(""));
  return point;
}

}  // namespace quoin
