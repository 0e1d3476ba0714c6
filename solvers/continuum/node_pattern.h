#pragma once

#include <span>
#include <vector>

#include "core/meshes/solid_mesh.h"

namespace quoin {

/// Which nodes of a mesh share an element: the entries of a sparse matrix of blocks, row by row.
struct NodePattern {
  explicit NodePattern(const SolidMesh& mesh);

  /// The entry for each pair of an element's nodes, row by row.
  std::span<const int> entries_of(int element) const {
    return std::span(entries_).first(entry_starts_[element + 1]).subspan(entry_starts_[element]);
  }

  std::vector<int> starts{0};  ///< row k has the entries from starts[k] to starts[k + 1]
  std::vector<int> columns;

 private:
  std::vector<int> entries_;
  std::vector<std::size_t> entry_starts_{0};
};

}  // namespace quoin
