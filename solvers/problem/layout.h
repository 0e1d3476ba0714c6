#pragma once

#include <vector>

#include "solvers/problem/problem.h"

namespace quoin {

/// Which bodies move and which are linked. While it stays the same, so can a solver's colours and
/// its ordering of the unknowns.
class Layout {
 public:
  /// Takes on the problem's layout, and returns whether that changed anything.
  bool follow(const Problem& problem) {
    fresh_.clear();
    for (const Mover& mover : problem.movers) fresh_.push_back(mover.free.any() ? 1 : 0);
    for (const Link& link : problem.links) {
      fresh_.insert(fresh_.end(), {link.a, link.b, link.row_count});
      for (const int node : link.nodes) fresh_.push_back(~node);
    }
    fresh_.swap(known_);
    return fresh_ != known_;
  }

 private:
  std::vector<int> known_;
  std::vector<int> fresh_;
};

}  // namespace quoin
