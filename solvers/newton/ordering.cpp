#include "solvers/newton/ordering.h"

#include <metis.h>

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <array>
#include <mutex>
#include <new>
#include <numeric>

namespace quoin {
namespace {

/// With fewer products than this for each node, dissection takes longer than ten factorisations.
constexpr double products_worth_dissection = 1000;

/// Minimum degree eats a long wall from its ends. Threads cannot share such a chain of nodes, and
/// its factors must all be in memory at once, so beyond this many entries it is dissected.
constexpr double longest_chain = 30'000;

std::vector<int> inverse_permutation(std::span<const int> permutation) {
  std::vector<int> inverse(permutation.size());
  for (int i = 0; i < std::ssize(permutation); ++i) inverse[permutation[i]] = i;
  return inverse;
}

std::vector<int> minimum_degree_order(const Graph& graph) {
  // Eigen's routine wants the diagonal too, and writes over the matrix.
  Eigen::SparseMatrix<char> pattern(graph.size(), graph.size());
  pattern.reserve(std::ssize(graph.neighbours) + graph.size());
  for (int node = 0; node < graph.size(); ++node) {
    pattern.startVec(node);
    pattern.insertBackByOuterInnerUnordered(node, node) = 1;
    for (const int other : graph.around(node)) {
      pattern.insertBackByOuterInnerUnordered(node, other) = 1;
    }
  }
  pattern.finalize();
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Eigen::internal::minimum_degree_ordering(pattern, order);
  return {order.indices().begin(), order.indices().end()};
}

std::vector<int> dissection_order(const Graph& graph) {
  std::vector<idx_t> start(graph.start.begin(), graph.start.end());
  std::vector<idx_t> neighbours(graph.neighbours.begin(), graph.neighbours.end());
  std::vector<idx_t> order(graph.size());
  std::vector<idx_t> rank(graph.size());
  std::array<idx_t, 3> part_sizes{};
  // METIS seeds and draws from the process's one random generator. METIS_NodeND is the usual entry,
  // but it takes over SIGTERM.
  static std::mutex generator;
  const std::lock_guard lock(generator);
  if (METIS_NodeNDP(graph.size(), start.data(), neighbours.data(), nullptr, 2, nullptr,
                    order.data(), rank.data(), part_sizes.data()) != METIS_OK) {
    throw std::bad_alloc();
  }
  return {order.begin(), order.end()};
}

/// Row k of L holds the nodes on the ways up the tree from k's earlier neighbours (Liu 1990).
Ordering trace_fill(const Graph& graph, std::span<const int> order) {
  Ordering result{inverse_permutation(order), std::vector<int>(order.size(), -1),
                  std::vector<int>(order.size())};
  std::vector<int> last_row(order.size());
  for (int row = 0; row < graph.size(); ++row) {
    last_row[row] = row;
    for (const int other : graph.around(order[row])) {
      for (int k = result.rank[other]; k < row && last_row[k] != row; k = result.parent[k]) {
        if (result.parent[k] < 0) result.parent[k] = row;
        last_row[k] = row;
        ++result.fill[k];
      }
    }
  }
  for (const double fill : result.fill) result.products += fill * (fill + 1);
  return result;
}

/// The most entries of L on one way up the tree.
double heaviest_chain(const Ordering& ordering) {
  std::vector<double> chains(ordering.fill.begin(), ordering.fill.end());
  for (auto node = std::ssize(chains) - 1; node >= 0; --node) {
    if (ordering.parent[node] >= 0) chains[node] += chains[ordering.parent[node]];
  }
  return *std::ranges::max_element(chains);
}

/// The same factors, with each node straight after its descendants.
Ordering in_postorder(const Ordering& ordering) {
  const int count = static_cast<int>(ordering.rank.size());
  std::vector<int> sizes(count, 1);
  for (int node = 0; node < count; ++node) {
    if (ordering.parent[node] >= 0) sizes[ordering.parent[node]] += sizes[node];
  }
  Ordering result = ordering;
  std::vector<int> places(count);
  std::vector<int> room(count);  // where the space left for a node's children ends
  int room_for_roots = count;
  for (int node = count - 1; node >= 0; --node) {
    const int parent = ordering.parent[node];
    int& end = parent < 0 ? room_for_roots : room[parent];
    places[node] = room[node] = end - 1;
    end -= sizes[node];
    result.parent[places[node]] = parent < 0 ? -1 : places[parent];
    result.fill[places[node]] = ordering.fill[node];
  }
  for (int& rank : result.rank) rank = places[rank];
  return result;
}

}  // namespace

Graph::Graph(int node_count, std::span<const std::pair<int, int>> edges) : start(node_count + 1) {
  for (const auto& [from, to] : edges) {
    ++start[from];
    ++start[to];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<int> listed(start.back());
  for (const auto& [from, to] : edges) {
    listed[--start[from]] = to;
    listed[--start[to]] = from;
  }
  for (int node = 0; node < node_count; ++node) {
    const auto first = listed.begin() + start[node];
    const auto last = std::remove(first, listed.begin() + start[node + 1], node);
    std::sort(first, last);
    start[node] = static_cast<int>(neighbours.size());
    std::unique_copy(first, last, std::back_inserter(neighbours));
  }
  start.back() = static_cast<int>(neighbours.size());
}

Ordering sparse_ordering(const Graph& graph) {
  if (graph.size() == 0) return {};
  Ordering best = trace_fill(graph, minimum_degree_order(graph));
  const bool is_bulky = best.products > products_worth_dissection * graph.size();
  if (is_bulky || heaviest_chain(best) > longest_chain) {
    Ordering dissected = trace_fill(graph, dissection_order(graph));
    if (dissected.products < (is_bulky ? 1 : 2) * best.products) best = std::move(dissected);
  }
  return in_postorder(best);
}

}  // namespace quoin
