#pragma once

#include <vector>

#include "scenes/imports/drawing.h"

namespace quoin {

/// The surface of one block, with all its triangles wound the same way.
struct Shell {
  Mesh mesh;
  int group = 0;
  int line = 0;  ///< of its first face
};

/// The solids that a drawing holds, in the order of their first faces. Throws InputError.
std::vector<Shell> shells_of(const Drawing& drawing);

}  // namespace quoin
