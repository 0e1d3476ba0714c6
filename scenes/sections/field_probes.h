#pragma once

#include <span>
#include <string_view>

#include "scenes/scene.h"
#include "scenes/sections/assemblage.h"

namespace quoin {

/// Reads a probe whose `kind` is `stress` or `strain`, on these blocks.
Probe read_field_probe(const Fields& probe, std::string_view kind, const Assemblage& assemblage,
                       std::span<const int> blocks);

}  // namespace quoin
