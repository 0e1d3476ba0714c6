#pragma once

#include <vector>

#include "solvers/state.h"

namespace quoin {

/// What a page draws of the meshed bodies: a tile for each element in 2D, and for each face on the
/// boundary in 3D. meshes.js reads this layout.
struct DrawnMeshes {
  explicit DrawnMeshes(const Model& model);

  /// Adds three columns for the nodes: how far each is from where its body's rigid motion would put
  /// it, in that body's axes. Then eight for the tiles: stress, damage and plastic strain.
  void append_values(const Model& model, const State& state, std::vector<float>& values) const;

  std::vector<int> movers;  ///< of the nodes that are corners of tiles
  std::vector<int> node_bodies;
  std::vector<double> node_places;  ///< from the centre of the body
  std::vector<int> tile_offsets = {0};
  std::vector<int> tile_nodes;
  std::vector<int> tile_elements;  ///< among those of all bodies
};

}  // namespace quoin
