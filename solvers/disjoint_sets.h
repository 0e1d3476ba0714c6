#pragma once

#include <numeric>
#include <vector>

namespace quoin {

/// Finds the connected pieces of a graph.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The same item for all of a set.
  int root(int item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }

  void join(int a, int b) {
    const int kept = root(a);
    parents_[root(b)] = kept;
  }

 private:
  std::vector<int> parents_;
};

}  // namespace quoin
