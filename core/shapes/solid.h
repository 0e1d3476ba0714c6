#pragma once

#include "core/shapes/mesh.h"
#include "core/shapes/shape.h"

namespace quoin {

/// The solid within a closed mesh whose triangles all wind the same way, convex or not. `rounding`
/// is how far, in metres, a vertex may be from where it was meant. Throws ShapeError.
PlacedShape solid_shape(Mesh mesh, double rounding);

}  // namespace quoin
