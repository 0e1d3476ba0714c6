#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace quoin {

/// Consecutive nodes whose columns of L have one pattern, and so are stored as one dense panel.
struct Supernode {
  /// Wider panels would not stay in the processor's nearest caches.
  static constexpr int widest = 16;

  int first_node = 0;
  int width = 0;
  int first_row = 0;  ///< in Elimination::rows. Its own nodes are its first rows.
  int height = 0;
  int first_update = 0;  ///< in Elimination::updates
  int end_update = 0;
  std::size_t first_block = 0;  ///< of its panel, among all the panels' blocks

  std::size_t block_count() const { return static_cast<std::size_t>(width) * height; }
};

/// The rows of an earlier supernode that are nodes of a later one, which it therefore updates.
struct Update {
  int source;
  int first_row;  ///< within the source
  int end_row;
};

/// The order in which to eliminate the nodes of a graph, and the pattern of the factors. All lists
/// but `rank` count the nodes in that order.
struct Elimination {
  Elimination() = default;
  Elimination(int node_count, std::span<const std::pair<int, int>> edges);

  /// The entry of the matrix for an edge, `first` < `second`.
  int entry(int first, int second) const;

  std::vector<int> rank;   ///< each node's place in the order
  std::vector<int> start;  ///< node k has the matrix's entries from start[k] to start[k + 1]
  std::vector<int> later;  ///< the later node of each entry, rising within a node
  double products = 0;     ///< of two entries, in one factorisation

  std::vector<Supernode> supernodes;
  std::vector<int> rows;
  std::vector<Update> updates;
  std::size_t block_count = 0;  ///< of all panels

  /// Ranges of supernodes that need nothing from outside, the dearest first.
  std::vector<std::pair<int, int>> branches;
  std::vector<int> trunk;  ///< the other supernodes, in order
  std::size_t trunk_block_count = 0;
};

}  // namespace quoin
