#include "core/meshes/face_shape.h"

#include <Eigen/Geometry>
#include <cmath>

namespace quoin {
namespace {

/// At coordinates that run from 0 to 1.
std::array<double, 6> natural_shape(int node_count, const Vector2& at) {
  const double u = at.x();
  const double v = at.y();
  const double w = 1 - u - v;
  if (node_count == 2) return {w, u};
  if (node_count == 3) return {w * (2 * w - 1), u * (2 * u - 1), 4 * w * u};
  if (node_count == 4) return {(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v};
  return {w * (2 * w - 1), u * (2 * u - 1), v * (2 * v - 1), 4 * w * u, 4 * u * v, 4 * v * w};
}

/// Columns: the point at these coordinates, and the face's two tangents there. An edge's second
/// tangent is the z axis.
Matrix3 face_map(std::span<const Vector3> corners, const Vector2& at) {
  const Vector3 along = corners[1] - corners[0];
  const Vector3 across =
      corners.size() == 2 ? Vector3::UnitZ() : Vector3(corners.back() - corners[0]);
  const Vector3 twist =
      corners.size() == 4 ? Vector3(corners[2] - corners[3] - along) : Vector3::Zero();
  Matrix3 map;
  map << corners[0] + at.x() * along + at.y() * (across + at.x() * twist), along + at.y() * twist,
      across + at.x() * twist;
  return map;
}

}  // namespace

std::array<double, 6> face_shape(const MeshFace& face, std::span<const Vector3> corners,
                                 const Vector3& point) {
  Vector2 at(0.5, corners.size() == 2 ? 0 : 0.5);
  for (int iteration = 0; iteration < 12; ++iteration) {
    const Matrix3 map = face_map(corners, at);
    const Eigen::Matrix<double, 3, 2> tangents = map.rightCols<2>();
    const Vector2 change =
        (tangents.transpose() * tangents).inverse() * (tangents.transpose() * (point - map.col(0)));
    at += change;
    if (corners.size() < 4 || change.norm() < 1e-12) break;
  }
  return natural_shape(face.node_count, at);
}

std::array<Vector3, 6> pressure_forces(const SolidMesh& mesh, const MeshFace& face) {
  std::array<Vector3, 4> places;
  for (int i = 0; i < face.corner_count; ++i) places[i] = mesh.nodes[face.places[i]];
  const std::span<const Vector3> corners = std::span(places).first(face.corner_count);

  // Two Gauss points each way. A triangle is a quadrangle with one side shrunk to a point.
  const std::array<double, 2> gauss{0.5 - std::sqrt(1.0 / 12), 0.5 + std::sqrt(1.0 / 12)};
  std::array<Vector3, 6> forces;
  forces.fill(Vector3::Zero());
  for (const double v : gauss) {
    const double width = face.corner_count == 3 ? 1 - v : 1;
    for (const double u : gauss) {
      const Vector2 at(width * u, face.corner_count == 2 ? 0 : v);
      const Matrix3 map = face_map(corners, at);
      const Vector3 area = 0.25 * width * mesh.depth_at(map.col(0)) * map.col(1).cross(map.col(2));
      const std::array<double, 6> shape = natural_shape(face.node_count, at);
      for (int i = 0; i < face.node_count; ++i) forces[i] -= shape[i] * area;
    }
  }
  return forces;
}

}  // namespace quoin
