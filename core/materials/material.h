#pragma once

#include <span>

#include "contact_laws/algebra.h"

namespace quoin {

/// A symmetric tensor as xx, yy, zz, yz, xz, xy. A strain's last three are twice the tensor's.
using Voigt = Vector6;
using Moduli = Eigen::Matrix<double, 6, 6>;

inline Matrix3 stress_tensor(const Voigt& s) {
  return (Matrix3() << s[0], s[5], s[4], s[5], s[1], s[3], s[4], s[3], s[2]).finished();
}
inline Matrix3 strain_tensor(const Voigt& strain) {
  return stress_tensor((Voigt() << strain.head<3>(), strain.tail<3>() / 2).finished());
}
inline Voigt stress_voigt(const Matrix3& tensor) {
  return (Voigt() << tensor.diagonal(), tensor(1, 2), tensor(0, 2), tensor(0, 1)).finished();
}

/// What a point of a material has come to.
struct MaterialPoint {
  Voigt stress = Voigt::Zero();
  double stored_energy = 0;  ///< per volume
  double dissipated = 0;     ///< per volume, since the start of the run
  double damage = 0;
  double plastic_strain = 0;  ///< equivalent
};

/// Stress from strain and history, in three dimensions and for small strains. A material is
/// immutable, so elements and threads share it.
class Material {
 public:
  Material(double young, double poisson);
  Material(const Material&) = delete;
  Material& operator=(const Material&) = delete;
  virtual ~Material() = default;

  double young() const { return young_; }
  double poisson() const { return poisson_; }
  double shear_modulus() const { return young_ / (2 * (1 + poisson_)); }
  double lame_modulus() const { return 2 * shear_modulus() * poisson_ / (1 - 2 * poisson_); }

  /// Hooke's law, and its slope.
  Voigt elastic_stress(const Voigt& strain) const;
  const Moduli& elastic_moduli() const { return moduli_; }

  /// A history starts as zeros. A material that needs none is linear.
  virtual int history_size() const = 0;

  /// An element wider than this would release more than the fracture energy; see element_width().
  virtual double widest_element() const { return infinity; }
  bool softens() const { return widest_element() < infinity; }

  /// The point at the end of a step from the history `before` to `strain`. Writes the history that
  /// it then has, and the slope of the stress if asked. A crack is smeared over its element, whose
  /// width along a direction n is the root of n · `extent` n.
  virtual MaterialPoint respond(const Voigt& strain, const Matrix3& extent,
                                std::span<const double> before, std::span<double> after,
                                Moduli* slope) const = 0;

 private:
  double young_;
  double poisson_;
  Moduli moduli_ = Moduli::Zero();
};

}  // namespace quoin
