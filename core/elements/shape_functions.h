#pragma once

#include <vector>

#include "core/meshes/solid_mesh.h"

namespace quoin {

/// An element's shape functions at one point of a rule of integration. A quadrangle or hexahedron
/// spans −1 to 1, and a simplex 0 to 1.
struct ShapeSample {
  Vector3 place;
  double weight;
  Eigen::VectorXd values;
  Eigen::Matrix3Xd slopes;
};

/// What all the elements of one type share.
struct ParentElement {
  int corner_count;
  bool is_simplex;
  ShapeSample origin;
  std::vector<ShapeSample> strain_rule;  ///< where the material is asked
  std::vector<ShapeSample> mass_rule;    ///< exact for products of two shape functions
};

const ParentElement& parent_element(ElementType type);

}  // namespace quoin
