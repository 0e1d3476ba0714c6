#pragma once

#include <span>
#include <vector>

#include "scenes/scene.h"
#include "scenes/sections/assemblage.h"

namespace quoin {

std::span<const Key> probe_keys();

/// Reads the scene's `probes`, and notes their mistakes.
std::vector<Probe> read_probes(const Value& mapping, const Assemblage& assemblage);

}  // namespace quoin
