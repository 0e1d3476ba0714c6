#pragma once

#include <span>
#include <utility>
#include <vector>

namespace quoin {

/// An undirected graph, as each node's neighbours in rising order.
struct Graph {
  /// An edge may be given twice, either way round. One from a node to itself is dropped.
  Graph(int node_count, std::span<const std::pair<int, int>> edges);

  int size() const { return static_cast<int>(start.size()) - 1; }
  std::span<const int> around(int node) const {
    return {neighbours.data() + start[node], neighbours.data() + start[node + 1]};
  }

  std::vector<int> start;
  std::vector<int> neighbours;
};

/// An order of elimination, and what it makes of the factors. All lists but `rank` count the nodes
/// in that order.
struct Ordering {
  std::vector<int> rank;    ///< each node's place in the order
  std::vector<int> parent;  ///< the first later node in each node's column of L, or -1
  std::vector<int> fill;    ///< how many later nodes that column has
  double products = 0;      ///< of two entries, in one factorisation
};

/// An order that keeps the factors sparse, and in which each subtree of `parent` is consecutive:
/// minimum degree, or nested dissection where that saves time or memory.
Ordering sparse_ordering(const Graph& graph);

}  // namespace quoin
