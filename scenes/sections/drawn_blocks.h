#pragma once

// From a body's entry in a scene to its blocks, meshed and in their places.

#include <span>
#include <vector>

#include "scenes/shapes.h"

namespace quoin {

/// Counts before anything is drawn, so that too many blocks or elements are refused at once.
void limit_blocks(std::span<const Value> bodies, const Fields& scene);

std::vector<Block> draw_blocks(const Fields& body, const Fields& scene);

/// Turns and moves the blocks, and returns the rotation.
Matrix3 place_blocks(std::vector<Block>& blocks, const Fields& body);

/// Fixes the blocks that reach below a height.
void fix_supports(std::vector<Block>& blocks, const Value& below);

}  // namespace quoin
