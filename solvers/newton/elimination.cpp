#include "solvers/newton/elimination.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include "solvers/newton/ordering.h"

namespace quoin {
namespace {

/// Threads share out whole branches of the tree that have at most this part of the work.
constexpr double branch_share = 1.0 / 8;

/// Groups the nodes, and returns each one's supernode. Padding with zeros to make wider ones gained
/// nothing.
std::vector<int> find_supernodes(const Ordering& ordering, Elimination& pattern) {
  std::vector<int> owners;
  for (int node = 0; node < std::ssize(ordering.rank); ++node) {
    const bool joins = node > 0 && ordering.parent[node - 1] == node &&
                       ordering.fill[node - 1] == ordering.fill[node] + 1 &&
                       pattern.supernodes.back().width < Supernode::widest;
    if (!joins) {
      pattern.supernodes.push_back({.first_node = node, .height = ordering.fill[node] + 1});
    }
    ++pattern.supernodes.back().width;
    owners.push_back(static_cast<int>(pattern.supernodes.size()) - 1);
  }
  int row_count = 0;
  for (Supernode& supernode : pattern.supernodes) {
    supernode.first_row = std::exchange(row_count, row_count + supernode.height);
    supernode.first_block = pattern.block_count;
    pattern.block_count += supernode.block_count();
  }
  pattern.rows.resize(row_count);
  return owners;
}

/// Goes through the nodes in order. Each is a row of the supernodes on the ways up the tree from
/// its earlier neighbours, and those update its own supernode.
void find_rows(const Graph& ranked, std::span<const int> owners, std::span<const int> parents,
               Elimination& pattern) {
  std::vector<int> filled(parents.size());
  std::vector<int> last_update(parents.size(), -1);
  const auto append = [&](int supernode, int node) {
    int* const rows = &pattern.rows[pattern.supernodes[supernode].first_row];
    if (filled[supernode] > 0 && rows[filled[supernode] - 1] == node) return false;
    rows[filled[supernode]++] = node;
    return true;
  };
  for (int node = 0; node < ranked.size(); ++node) {
    Supernode& target = pattern.supernodes[owners[node]];
    if (node == target.first_node) target.first_update = static_cast<int>(pattern.updates.size());
    append(owners[node], node);
    for (const int other : ranked.around(node)) {
      if (other > node) break;
      for (int source = owners[other]; append(source, node); source = parents[source]) {
        if (last_update[source] < target.first_update) {
          last_update[source] = static_cast<int>(pattern.updates.size());
          pattern.updates.push_back({source, filled[source] - 1, 0});
        }
        pattern.updates[last_update[source]].end_row = filled[source];
      }
    }
    target.end_update = static_cast<int>(pattern.updates.size());
  }
}

void find_branches(std::span<const int> parents, Elimination& pattern) {
  const int count = static_cast<int>(parents.size());
  std::vector<double> work(count + 1);  // up to each supernode
  std::vector<int> firsts(count);       // of each one's subtree
  std::iota(firsts.begin(), firsts.end(), 0);
  for (int index = 0; index < count; ++index) {
    const Supernode& target = pattern.supernodes[index];
    work[index + 1] = work[index] + 0.5 * target.width * target.width * target.height;
    for (int k = target.first_update; k < target.end_update; ++k) {
      const Update& update = pattern.updates[k];
      const Supernode& source = pattern.supernodes[update.source];
      work[index + 1] += 1.0 * source.width * (update.end_row - update.first_row) *
                         (source.height - update.first_row);
    }
    const int parent = parents[index];
    if (parent >= 0) firsts[parent] = std::min(firsts[parent], firsts[index]);
  }
  const auto work_of = [&](std::pair<int, int> range) {
    return work[range.second] - work[range.first];
  };
  for (int top = count - 1; top >= 0; --top) {
    if (work_of({firsts[top], top + 1}) > branch_share * work.back()) {
      pattern.trunk.push_back(top);
      pattern.trunk_block_count += pattern.supernodes[top].block_count();
    } else {
      pattern.branches.emplace_back(firsts[top], top + 1);
      top = firsts[top];
    }
  }
  std::ranges::reverse(pattern.trunk);
  std::ranges::sort(pattern.branches, std::greater(), work_of);
}

}  // namespace

Elimination::Elimination(int node_count, std::span<const std::pair<int, int>> edges) : start{0} {
  const Ordering ordering = sparse_ordering(Graph(node_count, edges));
  rank = ordering.rank;
  products = ordering.products;

  std::vector<std::pair<int, int>> ranked_edges;
  for (const auto& [from, to] : edges) ranked_edges.emplace_back(rank[from], rank[to]);
  const Graph ranked(node_count, ranked_edges);
  for (int node = 0; node < node_count; ++node) {
    const std::span<const int> others = ranked.around(node);
    later.insert(later.end(), std::ranges::upper_bound(others, node), others.end());
    start.push_back(static_cast<int>(later.size()));
  }

  const std::vector<int> owners = find_supernodes(ordering, *this);
  std::vector<int> parents;
  for (const Supernode& supernode : supernodes) {
    const int parent = ordering.parent[supernode.first_node + supernode.width - 1];
    parents.push_back(parent < 0 ? -1 : owners[parent]);
  }
  find_rows(ranked, owners, parents, *this);
  find_branches(parents, *this);
}

int Elimination::entry(int first, int second) const {
  const auto found =
      std::lower_bound(later.begin() + start[first], later.begin() + start[first + 1], second);
  return static_cast<int>(found - later.begin());
}

}  // namespace quoin
