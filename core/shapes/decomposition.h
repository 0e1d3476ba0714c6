#pragma once

#include <vector>

#include "core/shapes/flattening.h"

namespace quoin {

/// Few convex pieces that fill the solid within a closed surface, found by cutting it along its
/// hollow edges. Points within `tolerance` of a plane lie in it, and a hollow up to `dent` deep is
/// filled.
std::vector<Convex> convex_pieces(std::vector<Face> surface, std::vector<HollowEdge> hollows,
                                  double tolerance, double dent);

}  // namespace quoin
