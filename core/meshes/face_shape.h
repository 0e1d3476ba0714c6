#pragma once

#include <array>
#include <span>

#include "core/meshes/solid_mesh.h"

namespace quoin {

/// The shape functions of a face's nodes, at the point of its surface that is nearest to `point`.
/// `corners` are wherever the face now is.
std::array<double, 6> face_shape(const MeshFace& face, std::span<const Vector3> corners,
                                 const Vector3& point);

/// What a unit pressure on a face, as drawn, applies to each of its nodes.
std::array<Vector3, 6> pressure_forces(const SolidMesh& mesh, const MeshFace& face);

}  // namespace quoin
