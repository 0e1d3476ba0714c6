#pragma once

#include <span>
#include <vector>

#include "scenes/sections/assemblage.h"

namespace quoin {

/// What one block has of the place that a `face` names.
struct BlockFace {
  int body = 0;
  std::vector<const Face*> sides;       ///< of a rigid block
  std::vector<const MeshFace*> facets;  ///< of a meshed one; none for a line or a point in it
  std::vector<int> nodes;               ///< in rising order, by their numbers in the body
};

/// The name of a face, and where the file gives it.
struct FaceName {
  FaceName(std::string name, Value place) : text(std::move(name)), where(std::move(place)) {}
  explicit FaceName(const Value& value) : FaceName(value.text(), value) {}

  std::string text;
  Value where;
};

/// The place on some blocks that `name` gives: a physical group of their Gmsh file, or a side such
/// as `x-`, in the axes in which they were drawn. Throws InputError.
///
/// A side is made of the faces that look most nearly that way and, of those, reach the farthest.
/// So the top of a wall is that of its last course. Each entry of `bodies` has its own side.
std::vector<BlockFace> select_face(const Assemblage& assemblage, std::span<const int> blocks,
                                   const FaceName& name);

/// The same, for what only nodes can do. The message for a rigid block ends in `advice`.
std::vector<BlockFace> select_meshed_face(const Assemblage& assemblage, std::span<const int> blocks,
                                          const FaceName& name, std::string_view advice);

/// All the nodes of a body.
BlockFace whole_body(const Assemblage& assemblage, int body);

/// Whether holding these nodes in the translations of `held` keeps them from turning about an axis.
bool stops_turning(const Body& body, std::span<const int> nodes, Dofs held, int axis);

constexpr Key face_key(std::string_view meaning) {
  return {.name = "face",
          .kind = Key::Kind::text,
          .meaning = meaning,
          .when_absent = "none",
          .form = "x-, x+, y-, y+, z-, z+, or a physical group of a Gmsh file"};
}

}  // namespace quoin
