#pragma once

#include "core/body.h"

namespace quoin {

/// Whether a body's convex pieces are its true shape. A mesh with hollows has only its hull.
bool has_true_pieces(const Body& body);

/// About what share of one body lies within the other, as drawn, by their true surfaces.
double share_within(const Body& inner, const Body& outer);

}  // namespace quoin
