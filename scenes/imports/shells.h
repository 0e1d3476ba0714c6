#pragma once

#include <vector>

#include "scenes/imports/drawing.h"
#include "scenes/mistake_list.h"

namespace quoin {

/// The surface of one block, with all its triangles wound the same way.
struct Shell {
  Mesh mesh;
  int group = 0;
  int line = 0;  ///< of its first face
};

/// The solids that a drawing holds, in the order of their first faces. Notes in `list` the
/// surfaces that make none.
std::vector<Shell> shells_of(const Drawing& drawing, MistakeList& list);

}  // namespace quoin
