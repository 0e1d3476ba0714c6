#pragma once

#include "core/model.h"
#include "scenes/sections/assemblage.h"

namespace quoin {

/// Notes in the document the blocks that lie inside each other, or touch with no contact rule.
/// Throws InputError, at `contacts`, if there would be too many contacts to hold. The assemblage's
/// bodies have moved into the model.
void check_layout(const Model& model, const Assemblage& assemblage, const Value& contacts);

/// Warns, at `body`, of a block whose size betrays a wrong unit.
void doubt_sizes(std::span<const Body> blocks, const Value& body);

}  // namespace quoin
