#include "solvers/newton/elimination.h"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>

namespace quoin {
namespace {

std::vector<int> minimum_degree_ranks(int node_count, std::span<const std::pair<int, int>> edges) {
  if (node_count == 0) return {};
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(node_count + edges.size());
  for (int node = 0; node < node_count; ++node) entries.emplace_back(node, node, 1);
  for (const auto& [from, to] : edges) entries.emplace_back(from, to, 1);
  Eigen::SparseMatrix<double> graph(node_count, node_count);
  graph.setFromTriplets(entries.begin(), entries.end());

  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Eigen::AMDOrdering<int>()(graph, order);
  std::vector<int> ranks(node_count);
  for (int place = 0; place < node_count; ++place) ranks[order.indices()[place]] = place;
  return ranks;
}

}  // namespace

Elimination::Elimination(int node_count, std::span<const std::pair<int, int>> edges)
    : rank(minimum_degree_ranks(node_count, edges)), start{0} {
  std::vector<std::vector<int>> coupled(node_count);
  for (const auto& [from, to] : edges) {
    coupled[std::min(rank[from], rank[to])].push_back(std::max(rank[from], rank[to]));
  }
  // Eliminating a node couples all its later neighbours. It is enough to tell the first of them.
  for (std::vector<int>& neighbours : coupled) {
    std::ranges::sort(neighbours);
    neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
    if (!neighbours.empty()) {
      std::vector<int>& heir = coupled[neighbours.front()];
      heir.insert(heir.end(), neighbours.begin() + 1, neighbours.end());
    }
    later.insert(later.end(), neighbours.begin(), neighbours.end());
    start.push_back(static_cast<int>(later.size()));
    products += static_cast<double>(neighbours.size() * (neighbours.size() + 1));
    neighbours = {};
  }
}

int Elimination::entry(int first, int second) const {
  const auto found =
      std::lower_bound(later.begin() + start[first], later.begin() + start[first + 1], second);
  return static_cast<int>(found - later.begin());
}

}  // namespace quoin
