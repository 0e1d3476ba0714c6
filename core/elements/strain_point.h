#pragma once

#include "core/materials/material.h"

namespace quoin {

/// A hexahedron has the most: 24 for its nodes, and 13 for its inner modes.
inline constexpr int most_amplitudes = 37;

/// An element's deformation followed by the amplitudes of its inner modes, or the forces on them.
using Amplitudes = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, most_amplitudes, 1>;
using StrainMatrix = Eigen::Matrix<double, 6, Eigen::Dynamic, 0, 6, most_amplitudes>;

/// How the strain at one point follows from an element's amplitudes.
struct StrainPoint {
  int dimension = 3;
  double volume = 0;

  /// A column for each node, and then for each mode that bends. In 2D the third row is the hoop
  /// strain of a unit radial displacement.
  Eigen::Matrix3Xd gradients;

  /// The strain in every direction of each mode that swells. These come last.
  Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 4, 1> swellings;

  Eigen::Index size() const { return dimension * gradients.cols() + swellings.size(); }

  Voigt strain(const double* amplitudes) const;

  /// Adds the forces of a stress that fills the point's volume.
  void add_forces(const Voigt& stress, Amplitudes& forces) const;

  /// The slope of strain(). It is built when needed, since it takes six times the memory.
  StrainMatrix matrix() const;
};

}  // namespace quoin
