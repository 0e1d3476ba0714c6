#pragma once

#include <optional>
#include <vector>

#include "core/shapes/mesh.h"
#include "core/shapes/shape.h"

namespace quoin {

/// The outline of neighbouring triangles that lie in one plane. It has no holes, but need not be
/// convex.
using Facet = Loop;

/// Gathers some of a mesh's triangles into facets that are flat to within `tolerance`.
std::vector<Facet> facets_of(const Mesh& mesh, std::span<const Triangle> triangles,
                             double tolerance);

/// The faces, edges and corners of a convex hull, with triangles merged as by facets_of.
Convex convex_of(const Mesh& hull, double tolerance);

/// The same for the hull of some points, unless that is flat to within `tolerance`.
std::optional<Convex> hull_unless_flat(std::span<const Vector3> points, double tolerance);

}  // namespace quoin
