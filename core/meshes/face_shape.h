#pragma once

#include <array>
#include <span>

#include "core/meshes/solid_mesh.h"

namespace quoin {

/// The shape functions of a face's nodes at one point, and their gradients within the face.
struct FaceShape {
  std::array<double, 6> values{};
  std::array<Vector3, 6> gradients;
};

/// At the point of the face that is nearest to `point`, or beyond its edge. `corners` are wherever
/// the face now is.
FaceShape face_shape(const MeshFace& face, std::span<const Vector3> corners, const Vector3& point);

/// What a unit pressure on a face, as drawn, applies to each of its nodes.
std::array<Vector3, 6> pressure_forces(const SolidMesh& mesh, const MeshFace& face);

}  // namespace quoin
