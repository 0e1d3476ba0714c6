#pragma once

#include <vector>

#include "scenes/imports/drawing.h"
#include "scenes/shapes.h"

namespace quoin {

/// One block for each solid in a drawing whose unit is `unit` metres. Throws InputError.
std::vector<Block> blocks_in(const Drawing& drawing, double unit);

ShapeType file_type();

}  // namespace quoin
