#include "scenes/shapes.h"

#include <array>

#include "scenes/convex_shapes.h"

namespace quoin {

std::span<const ShapeType> shape_types() {
  static const std::array types{
      box_type(),
      vertices_type(),
  };
  return types;
}

}  // namespace quoin
