#pragma once

#include <string>
#include <vector>

#include "scenes/scene.h"
#include "tools/results/summary.h"

namespace quoin {

/// For a run that collapsed, a line for each action that its last stage was changing: gravity, a
/// load or a motion, with the value under which the structure last stood.
std::vector<std::string> collapse_load(const Scene& scene, const Summary& summary);

}  // namespace quoin
