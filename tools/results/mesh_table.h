#pragma once

#include <cstdint>
#include <vector>

#include "solvers/state.h"

namespace quoin {

/// The meshes of all a model's bodies in flat arrays, as docs/results.md lays them out.
struct MeshTable {
  explicit MeshTable(const Model& model);

  std::vector<std::int32_t> node_bodies;
  std::vector<double> node_positions;
  std::vector<std::int32_t> element_bodies;
  std::vector<std::uint8_t> element_types;  ///< VTK's
  std::vector<double> element_volumes;
  std::vector<std::int64_t> node_offsets = {0};
  std::vector<std::int64_t> element_nodes;
};

/// What all those elements carry in one state. A tensor is xx, yy, zz, xy, yz, xz, as in VTK.
struct MeshFields {
  MeshFields(const Model& model, const State& state);

  std::vector<double> stresses;
  std::vector<double> strains;
  std::vector<double> damages;
  std::vector<double> plastic_strains;
};

}  // namespace quoin
