#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "contact_laws/algebra.h"

namespace quoin {

/// Indices of vertices, anticlockwise as seen from outside.
using Triangle = std::array<int, 3>;
using Loop = std::vector<int>;

/// For each directed edge, the number of the triangle or loop that runs along it.
using EdgeOwners = std::map<std::pair<int, int>, int>;

void claim_edges(EdgeOwners& owners, std::span<const int> loop, int owner);

/// The closed surface of a solid.
struct Mesh {
  std::vector<Vector3> vertices;
  std::vector<Triangle> triangles;

  /// The triangle's outward normal times its area.
  Vector3 area_vector(const Triangle& triangle) const;

  double area() const;
};

/// A polygon's normal times its area. For a warped one, that of its mean plane. Two corners are a
/// face in 2D, whose area is its length and whose outside is on its right.
Vector3 area_vector(std::span<const Vector3> corners);

std::vector<Vector3> corners_of(std::span<const int> loop, std::span<const Vector3> vertices);

/// The integrals of 1, x and x xᵀ over a solid.
struct Moments {
  double volume = 0;
  Vector3 first = Vector3::Zero();
  Matrix3 second = Matrix3::Zero();

  Vector3 centroid() const { return first / volume; }

  /// About the centroid, per unit density.
  Matrix3 inertia() const;
};

Moments moments_of(const Mesh& mesh);

/// Of a plate that lies on the plane z = 0, half on each side.
Moments moments_of(std::span<const Vector3> polygon, double thickness);

}  // namespace quoin
