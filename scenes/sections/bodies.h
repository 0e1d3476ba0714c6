#pragma once

#include <span>

#include "scenes/sections/assemblage.h"

namespace quoin {

std::span<const Key> body_keys();

/// Reads the scene's `materials`, `thickness` and `bodies`, and notes their mistakes.
Assemblage read_bodies(const Fields& scene);

}  // namespace quoin
