#pragma once

#include <filesystem>

#include "scenes/scene.h"

namespace quoin {

/// Lays the probes of the run in `folder` over each of the scene's plots whose axes it recorded.
/// Throws InputError if that is none, or the results cannot be read.
void compare_with(Scene& scene, const std::filesystem::path& folder);

}  // namespace quoin
