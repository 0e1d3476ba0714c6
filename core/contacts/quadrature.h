#pragma once

#include <vector>

#include "core/contacts/face_overlap.h"

namespace quoin {

struct AreaPoint {
  Vector3 position;
  double area;
};

/// Spreads `per_direction` Gauss–Lobatto points across an overlap. Their areas add up to its area,
/// and a uniform stress on them acts at its centroid.
std::vector<AreaPoint> quadrature(const FaceOverlap& overlap, int per_direction);

/// The same with Gauss points, which integrate a higher degree and stay clear of the edges.
std::vector<AreaPoint> gauss_quadrature(const FaceOverlap& overlap, int per_direction);

}  // namespace quoin
