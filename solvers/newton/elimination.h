#pragma once

#include <span>
#include <utility>
#include <vector>

namespace quoin {

/// The order in which to eliminate the nodes of a graph, and the pattern of the factors. All lists
/// but `rank` count the nodes in that order.
struct Elimination {
  Elimination() = default;
  Elimination(int node_count, std::span<const std::pair<int, int>> edges);

  /// The entry that couples two nodes, `first` < `second`.
  int entry(int first, int second) const;

  std::vector<int> rank;   ///< each node's place in the order
  std::vector<int> start;  ///< node k has the entries from start[k] to start[k + 1]
  std::vector<int> later;  ///< the later node of each entry, rising within a node
  double products = 0;     ///< of two entries, in one factorisation
};

}  // namespace quoin
