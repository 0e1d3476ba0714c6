#pragma once

#include <span>
#include <vector>

#include "core/shapes/mesh.h"

namespace quoin {

/// The convex hull, over the same vertices in the same order. Throws ShapeError if there is none.
Mesh convex_hull(std::span<const Vector3> points);

/// The convex hull of the points' x and y, anticlockwise, without the corners that stand out from
/// their neighbours by `tolerance` or less.
std::vector<Vector3> convex_outline(std::vector<Vector3> points, double tolerance);

}  // namespace quoin
