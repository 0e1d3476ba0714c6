#pragma once

#include <doctest/doctest.h>

#include <Eigen/Geometry>
#include <random>

#include "core/shapes/mesh.h"
#include "core/shapes/shape.h"
#include "tests/within.h"

namespace quoin {

inline Vector3 random_point(std::mt19937& random) {
  std::uniform_real_distribution<double> uniform(-1, 1);
  return {uniform(random), uniform(random), uniform(random)};
}

inline Matrix3 random_rotation(std::mt19937& random) {
  const Vector3 turn = random_point(random);
  return Eigen::AngleAxisd(3 * turn.norm(), turn.normalized()).toRotationMatrix();
}

/// By the divergence theorem.
inline double volume_within(const std::vector<Face>& faces) {
  double volume = 0;
  for (const Face& face : faces) volume += face.corners[0].dot(area_vector(face.corners)) / 3;
  return volume;
}

/// How far a point is beyond the farthest of a piece's planes: negative inside it.
inline double height_above(const Convex& piece, const Vector3& point) {
  double height = -infinity;
  for (const Face& face : piece.faces) {
    height = std::max(height, face.normal.dot(point - face.corners[0]));
  }
  return height;
}

inline void check_convex(const Convex& piece, double tolerance) {
  CHECK(piece.vertices.size() + piece.faces.size() == piece.edges.size() + 2);
  double worst = 0;
  for (const Vector3& vertex : piece.vertices) {
    worst = std::max(worst, std::abs(height_above(piece, vertex)));
  }
  for (const Convex::Edge& edge : piece.edges) {
    for (const int side : {edge.left_face, edge.right_face}) {
      worst = std::max(worst, std::abs(piece.faces[side].normal.dot(edge.to - edge.from)));
    }
  }
  CHECK(worst <= tolerance);
}

}  // namespace quoin
