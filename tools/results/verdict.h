#pragma once

#include <filesystem>
#include <string>

#include "scenes/scene.h"
#include "tools/results/summary.h"

namespace quoin {

/// The few lines that close a run: how it ended, the probes' extremes and where the results are.
std::string verdict_text(const Scene& scene, const Summary& summary,
                         const std::filesystem::path& folder);

}  // namespace quoin
