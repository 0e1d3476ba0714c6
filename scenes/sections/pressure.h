#pragma once

#include <span>
#include <vector>

#include "scenes/sections/assemblage.h"

namespace quoin {

/// What one unit of a load applies to one block, about its centre.
struct LoadShare {
  int body;
  Vector6 wrench;
};

/// A unit pressure on one side of some blocks. `outward` is in the axes in which they were drawn.
///
/// The side is made of the faces that look most nearly that way and, of those, reach the farthest.
/// So the top of a wall is that of its last course. Each entry of `bodies` has its own side.
std::vector<LoadShare> unit_pressure(const Assemblage& assemblage, std::span<const int> blocks,
                                     const Vector3& outward);

}  // namespace quoin
