#pragma once

#include "scenes/shapes.h"

namespace quoin {

ShapeType box_type();
ShapeType vertices_type();

}  // namespace quoin
