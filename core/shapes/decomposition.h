#pragma once

#include <vector>

#include "core/shapes/flattening.h"

namespace quoin {

/// Few convex pieces that fill the solid within a closed surface, found by cutting it along its
/// hollow edges. A hollow up to `dent` deep is filled, and a sliver as thin is left out.
std::vector<Convex> convex_pieces(const std::vector<Face>& surface, std::vector<HollowEdge> hollows,
                                  double dent);

}  // namespace quoin
