#pragma once

#include <span>
#include <vector>

#include "core/shapes/mesh.h"

namespace quoin {

struct Plane {
  Vector3 normal;  ///< of unit length
  Vector3 point;

  double height_of(const Vector3& other) const { return normal.dot(other - point); }
  Plane flipped() const { return {-normal, point}; }
};

Vector3 mean_of(std::span<const Vector3> points);

/// It depends on the corners alone, so two blocks that share a warped face find the same plane.
Plane mean_plane(std::span<const Vector3> corners);

/// Leaves out the corners that are within `tolerance` of the line between their neighbours.
void drop_straight_corners(std::vector<Vector3>& corners, double tolerance);

/// Whether no corner is dented by more than `tolerance`.
bool is_convex(std::span<const Vector3> corners, double tolerance);

/// Cuts a simple polygon into triangles of its corners' indices, which wind as it does.
std::vector<Triangle> triangulated(std::span<const Vector3> corners);

/// Cuts a flat, simple polygon into few convex ones.
std::vector<std::vector<Vector3>> convex_parts(std::vector<Vector3> corners, double tolerance);

}  // namespace quoin
