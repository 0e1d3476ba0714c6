#pragma once

#include <span>
#include <string>

#include "scenes/schema/key.h"

namespace quoin {

inline constexpr Key dimension_key{.name = "dimension",
                                   .kind = Key::Kind::choice,
                                   .meaning = "In 2D x is right and y is up. In 3D z is up.",
                                   .form = "2 3"};

/// The keys at the top of a scene file, and through them all the others.
std::span<const Key> scene_keys();

/// The page docs/scene-reference.md.
std::string scene_reference();

}  // namespace quoin
