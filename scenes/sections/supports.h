#pragma once

#include <span>

#include "scenes/sections/assemblage.h"

namespace quoin {

/// What a body's `fixed` holds of its blocks as wholes. That is nothing if it lists faces.
Dofs read_fixed(const Value& fixed);

/// Holds the faces that `fixed` lists, and refuses a rotation that nodes cannot be held in.
void fix_nodes(Assemblage& assemblage, std::span<const int> blocks, const Value& fixed);

/// Fails at `where` if `held` has a rotation that its translations do not stop for these nodes.
void require_stopped_rotations(const Body& body, std::span<const int> nodes, Dofs held,
                               const Value& where);

}  // namespace quoin
