#pragma once

#include <memory>
#include <unordered_map>

#include "core/shapes/shape.h"

namespace quoin {

/// A rotation about a point, then a translation. Blocks that share a Shape still do afterwards.
class Placement {
 public:
  Placement(Matrix3 rotation, Vector3 about, Vector3 translation);

  PlacedShape operator()(const PlacedShape& placed);

 private:
  Matrix3 rotation_;
  Vector3 about_;
  Vector3 translation_;
  std::unordered_map<std::shared_ptr<const Shape>, std::shared_ptr<const Shape>> turned_;
};

/// Applies a linear map to the corners of a shape, and a rotation to its normals. The map must turn
/// the faces as the rotation does. Volume and inertia are left to the caller.
void map_corners(Shape& shape, const Matrix3& map, const Matrix3& rotation);

}  // namespace quoin
