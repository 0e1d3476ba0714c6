#pragma once

#include <span>

#include "contact_laws/algebra.h"

namespace quoin {

/// A symmetric tensor as xx, yy, zz, yz, xz, xy. A strain's last three are twice the tensor's.
using Voigt = Vector6;
using Moduli = Eigen::Matrix<double, 6, 6>;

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
  Material(double young, double poisson) : young_(young), poisson_(poisson) {}
  Material(const Material&) = delete;
  Material& operator=(const Material&) = delete;
  virtual ~Material() = default;

  double young() const { return young_; }
  double poisson() const { return poisson_; }

  /// A history starts as zeros. A material that needs none is linear.
  virtual int history_size() const = 0;

  /// The point at the end of a step from the history `before` to `strain`. Writes the history that
  /// it then has, and the slope of the stress if asked. `length` is the element's, over which a
  /// crack is smeared.
  virtual MaterialPoint respond(const Voigt& strain, double length, std::span<const double> before,
                                std::span<double> after, Moduli* slope) const = 0;

 private:
  double young_;
  double poisson_;
};

}  // namespace quoin
