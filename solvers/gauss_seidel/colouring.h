#pragma once

#include <vector>

#include "solvers/problem/problem.h"

namespace quoin {

/// Links that share no moving body with those of any other island, and so can be swept by
/// themselves.
struct Island {
  /// No two links of a colour share a moving body. A colour can then be swept in any order, by any
  /// number of lanes and threads, with the same result.
  ///
  /// Each lists its longest links first, so that the lanes of a batch finish together.
  std::vector<std::vector<int>> colours;
  std::vector<int> bodies;  ///< those that move
};

/// Each separate structure is an island, but small ones are put together to fill the lanes.
std::vector<Island> colour_links(const Problem& problem);

}  // namespace quoin
