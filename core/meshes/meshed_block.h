#pragma once

#include "core/meshes/linear_mesh.h"
#include "core/meshes/solid_mesh.h"

namespace quoin {

/// The elements of right-handed cells of one kind. The cells' nodes keep their numbers and places,
/// and the middles of the edges follow them. A 2D mesh still needs its idealisation and its depth.
SolidMesh elements_of(const LinearMesh& cells);

/// The solid that right-handed cells fill. Its one piece is its convex hull.
PlacedShape shape_around(const LinearMesh& cells, double thickness);

/// The ring that a 2D shape sweeps about the y axis: its volume, about its section's centre of
/// mass.
PlacedShape ring_of(const PlacedShape& section);

/// Whether the first piece of a shape is all of it, and no more.
bool fills_its_hull(const Shape& shape);

}  // namespace quoin
