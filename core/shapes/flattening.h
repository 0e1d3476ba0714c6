#pragma once

#include <vector>

#include "core/shapes/facets.h"
#include "core/shapes/polygon.h"

namespace quoin {

/// A closed surface of flat facets.
struct FlatSurface {
  std::vector<Vector3> vertices;
  std::vector<Facet> facets;
  std::vector<Plane> planes;  ///< one for each facet
};

/// Merges triangles that are coplanar to within `tolerance`, and whole sides of the block that are
/// warped by no more than `warp`. Moves the vertices to where those facets' planes meet.
FlatSurface flattened(const Mesh& mesh, double tolerance, double warp);

/// An edge along which two facets form a valley. It runs anticlockwise around the left one.
struct HollowEdge {
  Vector3 from;
  Vector3 to;
  Vector3 left_normal;
  Vector3 right_normal;
};

std::vector<HollowEdge> hollow_edges(const FlatSurface& surface);

}  // namespace quoin
