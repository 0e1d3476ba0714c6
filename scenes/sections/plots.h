#pragma once

#include <span>
#include <vector>

#include "scenes/scene.h"
#include "scenes/schema/value.h"

namespace quoin {

std::span<const Key> plot_keys();

/// Reads the `plots` of a scene's file, and notes their mistakes.
std::vector<Plot> read_plots(const Fields& file, const std::vector<Probe>& probes);

}  // namespace quoin
