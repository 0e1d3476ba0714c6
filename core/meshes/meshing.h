#pragma once

#include <array>
#include <span>

#include "core/meshes/linear_mesh.h"

namespace quoin {

/// How many cells a block has along each of three directions. The last is 1 in 2D.
using Divisions = std::array<int, 3>;

/// A grid in a quadrangle or a hexahedron. Corner i is at the far end of the directions whose bits
/// are set in i. Each further four corners add a hexahedron along the third direction, with as
/// many cells as the first.
LinearMesh grid_cells(std::span<const Vector3> corners, const Divisions& divisions);

/// Rings and layers of cells between two convex polygons whose corners match.
LinearMesh drum_cells(std::span<const Vector3> foot, std::span<const Vector3> top, int rings,
                      int layers);

/// A quadrangle or a hexahedron gets a grid, whose directions are those of its edges that lie
/// nearest to the columns of `axes`. Any other block gets simplices, with its edges cut into the
/// greatest of the divisions.
LinearMesh convex_cells(const Convex& block, const Divisions& divisions, const Matrix3& axes);

}  // namespace quoin
