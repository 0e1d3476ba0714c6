#pragma once

#include <vector>

#include "core/shapes/mesh.h"
#include "core/shapes/shape.h"

namespace quoin {

/// Neighbouring triangles that lie in one plane. It has no holes, but need not be convex.
struct Facet {
  Loop outline;
  std::vector<int> triangles;
};

/// Gathers the triangles into facets that are flat to within `tolerance`.
std::vector<Facet> facets_of(const Mesh& mesh, double tolerance);

/// The faces, edges and corners of a convex hull, with triangles merged as by facets_of.
Convex convex_of(const Mesh& hull, double tolerance);

}  // namespace quoin
