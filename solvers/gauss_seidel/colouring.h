#pragma once

#include <vector>

#include "solvers/problem/problem.h"

namespace quoin {

/// Sorts the links into colours, within each of which no two links share a moving body. A colour
/// can then be swept in any order, by any number of lanes and threads, with the same result.
///
/// Each colour lists its longest links first, so that the lanes of a batch finish together.
std::vector<std::vector<int>> colour_links(const Problem& problem);

}  // namespace quoin
