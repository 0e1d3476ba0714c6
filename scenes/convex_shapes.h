#pragma once

#include "scenes/shapes.h"

namespace quoin {

ShapeType box_shape();
ShapeType vertices_shape();

}  // namespace quoin
