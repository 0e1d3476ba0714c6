#pragma once

#include <vector>

#include "core/shapes/mesh.h"

namespace quoin {

/// A connected surface, and the index of its first triangle in the mesh that it came from.
struct Sheet {
  Mesh mesh;
  int first_triangle = 0;
};

/// Parts a closed mesh into the surfaces of its solids, each wound one way. Throws ShapeError.
std::vector<Sheet> sheets_of(const Mesh& mesh);

}  // namespace quoin
