#include "scenes/shapes.h"

#include <array>

#include "scenes/builders/builders.h"
#include "scenes/convex_shapes.h"
#include "scenes/imports/file.h"

namespace quoin {

std::span<const ShapeType> shape_types() {
  static const std::array types{
      box_type(),          vertices_type(), wall_type(),   arch_type(),
      barrel_vault_type(), dome_type(),     column_type(), file_type(),
  };
  return types;
}

}  // namespace quoin
