#pragma once

#include "scenes/shapes.h"

namespace quoin {

ShapeType wall_type();
ShapeType arch_type();
ShapeType barrel_vault_type();
ShapeType dome_type();
ShapeType column_type();

}  // namespace quoin
