#pragma once

#include <string>
#include <vector>

#include "core/shapes/mesh.h"
#include "core/shapes/shape.h"

namespace quoin {

/// The corners of a cell, in Gmsh's order. Their number tells its kind: in 2D a triangle or a
/// quadrangle, and in 3D a tetrahedron, a pyramid, a prism or a hexahedron.
using Corners = std::vector<int>;

/// Cells with straight edges, before they are made into elements.
struct LinearMesh {
  int dimension = 3;
  std::vector<Vector3> nodes;
  std::vector<Corners> cells;
};

/// A cell that no element can be made of. The message reads on from the cell's name.
class CellError : public ShapeError {
 public:
  CellError(int which, const std::string& message) : ShapeError(message), cell(which) {}

  int cell;
};

/// A cell's faces, by the places of their corners in it. They wind as those of a Shape do.
const std::vector<Loop>& cell_faces(int dimension, std::size_t corner_count);

/// The nodes at some places in a cell.
Loop nodes_at(const Loop& places, const Corners& cell);

/// Makes every cell right-handed. Throws CellError for one that is flat, twisted or inverted.
void orient_cells(LinearMesh& mesh);

/// Cuts right-handed cells into triangles or tetrahedra, which still meet face to face, unless they
/// are all quadrangles or all hexahedra. Throws CellError.
void unmix_cells(LinearMesh& mesh);

/// One face of one cell.
struct CellFace {
  int cell = 0;
  Loop corners;
};

/// The faces that no two cells share, in the order of the cells, which must be right-handed. Throws
/// CellError where cells overlap.
std::vector<CellFace> boundary_of(const LinearMesh& mesh);

}  // namespace quoin
