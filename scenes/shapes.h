#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/meshes/meshing.h"
#include "scenes/limits.h"
#include "scenes/schema/value.h"

namespace quoin {

/// The cells of a deformable block, measured from its centroid: right-handed, and all of one kind.
struct BlockMesh {
  LinearMesh cells;
  std::map<std::string, std::vector<Corners>> groups;  ///< named faces, lines and points
};

/// Cuts a block into cells, measured from its centroid. Blocks that share a Shape are cut alike.
using Mesher = std::function<LinearMesh(const Shape& shape, const Divisions& divisions)>;

/// One block of a shape, as drawn: before the body's `rotate` and `translate`.
struct Block {
  std::string label;  ///< "3" names the block `name.3`; a shape of one block may leave it empty
  PlacedShape placed;
  bool fixed = false;  ///< as an abutment is
  Mesher mesher;       ///< for `mesh`, unless convex_cells along the world's axes will do
  std::shared_ptr<const BlockMesh> mesh;  ///< null for a rigid block
  std::vector<std::string> groups;        ///< the names and numbers of its physical groups
};

struct ShapeContext {
  int dimension = 3;
  double thickness = 0;  ///< 2D only
};

/// A way to draw a body. A new one is a file that defines it, and a line in shapes.cpp.
struct ShapeType {
  /// The keys that it adds to a body. The first names the shape, and the rest may stand beside it.
  std::span<const Key> keys;
  /// Takes the whole body. Throws InputError, or a ShapeError that is then placed at the first key.
  std::vector<Block> (*build)(const Fields& body, const ShapeContext& context);
  /// About how many blocks `build` would make, if that can be told first. Throws InputError.
  double (*count)(const Fields& body, const ShapeContext& context) = nullptr;
};

std::span<const ShapeType> shape_types();

}  // namespace quoin
