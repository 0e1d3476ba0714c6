#pragma once

#include "scenes/shapes.h"

namespace quoin {

ShapeType wall_shape();
ShapeType arch_shape();
ShapeType barrel_vault_shape();
ShapeType dome_shape();
ShapeType column_shape();

}  // namespace quoin
