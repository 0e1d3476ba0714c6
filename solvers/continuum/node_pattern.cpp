#include "solvers/continuum/node_pattern.h"

#include <algorithm>

namespace quoin {

NodePattern::NodePattern(const SolidMesh& mesh) {
  std::vector<std::vector<int>> rows(mesh.nodes.size());
  for (const MeshElement& element : mesh.elements) {
    for (const int node : element.nodes) {
      rows[node].insert(rows[node].end(), element.nodes.begin(), element.nodes.end());
    }
  }
  for (std::vector<int>& row : rows) {
    std::ranges::sort(row);
    columns.insert(columns.end(), row.begin(), std::unique(row.begin(), row.end()));
    starts.push_back(static_cast<int>(columns.size()));
  }
  for (const MeshElement& element : mesh.elements) {
    for (const int row : element.nodes) {
      for (const int column : element.nodes) {
        const auto entry = std::lower_bound(columns.begin() + starts[row],
                                            columns.begin() + starts[row + 1], column);
        entries_.push_back(static_cast<int>(entry - columns.begin()));
      }
    }
    entry_starts_.push_back(entries_.size());
  }
}

}  // namespace quoin
