#pragma once

#include <vector>

#include "core/elements/strain_point.h"
#include "core/meshes/solid_mesh.h"

namespace quoin {

/// The points at which an element asks its material.
///
/// A quadrangle or hexahedron has inner modes besides its nodes. Those that bend are Wilson's, as
/// corrected by Taylor. Those that swell leave one constraint on the volume, so that plastic flow
/// does not lock (Simo, Armero and Taylor 1993). None has a mean strain, so a uniform stress does
/// no work on them and the element passes the patch test.
std::vector<StrainPoint> strain_points(const SolidMesh& mesh, const MeshElement& cell);

/// The point that gives the mean strain from the nodes alone, and has the whole volume.
StrainPoint mean_point(const std::vector<StrainPoint>& points, int node_count);

Eigen::MatrixXd element_mass(const SolidMesh& mesh, const MeshElement& cell);

/// The element's width along a direction n is the root of n · extent n. That is the side of a box,
/// and the height of a regular simplex. Out of its plane a 2D element has its mean width.
Matrix3 element_extent(const SolidMesh& mesh, const MeshElement& cell);

}  // namespace quoin
