#pragma once

#include <memory>
#include <vector>

#include "core/elements/element.h"

namespace quoin {

/// What makes a body deformable. Equal blocks share one.
struct Solid {
  Solid(SolidMesh drawn, std::shared_ptr<const Material> made_of);

  int node_count() const { return static_cast<int>(mesh.nodes.size()); }
  bool is_linear() const { return material->history_size() == 0; }

  /// An element's part of a SolidState's numbers.
  template <class Number>
  std::span<Number> deformation_of(int element, std::span<Number> all) const {
    return all.first(deformation_starts[element + 1]).subspan(deformation_starts[element]);
  }
  template <class Number>
  std::span<Number> history_of(int element, std::span<Number> all) const {
    return all.first(history_starts[element + 1]).subspan(history_starts[element]);
  }

  SolidMesh mesh;
  std::shared_ptr<const Material> material;
  std::vector<std::unique_ptr<const Element>> elements;  ///< one for each of the mesh's

  /// Each node's share of the mass, as the weight loads it. A corner of a simplex has none, or
  /// less.
  std::vector<double> mass_shares;
  std::vector<Vector3> mean_gradients;  ///< of each node's shape function, over the whole body

  /// Where each element's numbers start in a SolidState, and where the last one's end.
  std::vector<std::size_t> deformation_starts{0};
  std::vector<std::size_t> history_starts{0};
};

/// What the elements of one body remember. It is empty for a rigid body.
struct SolidState {
  SolidState() = default;
  explicit SolidState(const Solid& solid)
      : deformations(solid.deformation_starts.back()), histories(solid.history_starts.back()) {}

  std::vector<double> deformations;
  std::vector<double> histories;
};

}  // namespace quoin
