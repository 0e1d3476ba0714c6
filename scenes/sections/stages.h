#pragma once

#include <span>
#include <vector>

#include "scenes/sections/assemblage.h"
#include "solvers/stage.h"

namespace quoin {

std::span<const Key> stage_keys();

/// Reads the scene's `stages`, and notes their mistakes.
std::vector<Stage> read_stages(const Value& list, const Assemblage& assemblage);

}  // namespace quoin
