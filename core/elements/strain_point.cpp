#include "core/elements/strain_point.h"

namespace quoin {

Voigt StrainPoint::strain(const double* amplitudes) const {
  Matrix3 slopes = Matrix3::Zero();  // of each component of the displacement, in a column
  for (const auto& gradient : gradients.colwise()) {
    slopes.col(0) += *amplitudes++ * gradient;
    slopes.col(1) += *amplitudes++ * gradient;
    if (dimension == 3) slopes.col(2) += *amplitudes++ * gradient;
  }
  if (dimension == 2) slopes.row(2) = Vector3(0, 0, slopes(2, 0));
  for (const double swelling : swellings) slopes.diagonal().array() += *amplitudes++ * swelling;
  return {slopes(0, 0),
          slopes(1, 1),
          slopes(2, 2),
          slopes(1, 2) + slopes(2, 1),
          slopes(0, 2) + slopes(2, 0),
          slopes(0, 1) + slopes(1, 0)};
}

void StrainPoint::add_forces(const Voigt& stress, Amplitudes& forces) const {
  const Voigt load = volume * stress;
  Matrix3 tensor = stress_tensor(load);
  if (dimension == 2) tensor.row(2) = Vector3(load[2], 0, 0);
  double* force = forces.data();
  for (const auto& gradient : gradients.colwise()) {
    const Vector3 pull = tensor.transpose() * gradient;
    *force++ += pull.x();
    *force++ += pull.y();
    if (dimension == 3) *force++ += pull.z();
  }
  for (const double swelling : swellings) *force++ += swelling * load.head<3>().sum();
}

StrainMatrix StrainPoint::matrix() const {
  StrainMatrix matrix(6, size());
  int column = 0;
  for (const auto& gradient : gradients.colwise()) {
    const double x = gradient[0];
    const double y = gradient[1];
    const double z = gradient[2];
    if (dimension == 2) {
      matrix.col(column++) = Voigt(x, 0, z, 0, 0, y);
      matrix.col(column++) = Voigt(0, y, 0, 0, 0, x);
    } else {
      matrix.col(column++) = Voigt(x, 0, 0, 0, z, y);
      matrix.col(column++) = Voigt(0, y, 0, z, 0, x);
      matrix.col(column++) = Voigt(0, 0, z, y, x, 0);
    }
  }
  for (const double swelling : swellings) matrix.col(column++) = swelling * Voigt(1, 1, 1, 0, 0, 0);
  return matrix;
}

}  // namespace quoin
