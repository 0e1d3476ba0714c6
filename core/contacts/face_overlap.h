#pragma once

#include <optional>
#include <vector>

#include "core/shapes/shape.h"

namespace quoin {

/// The region that two opposed faces share when seen along a direction.
struct FaceOverlap {
  Vector3 normal;                ///< the direction, from the first face to the second
  std::vector<Vector3> corners;  ///< on the first face, anticlockwise about the normal; 2 in 2D
  double area = 0;
  double width = 0;  ///< about the least breadth of the region
  Vector3 far_normal;
  Vector3 far_corner;

  /// The distance along the normal from a point to the second face.
  double gap_at(const Vector3& point) const {
    return (far_corner - point).dot(far_normal) / normal.dot(far_normal);
  }
  double least_gap() const;
  double greatest_gap() const;
  Vector3 middle() const;

  /// Whether a point lies within the region, as seen along the normal.
  bool covers(const Vector3& point) const;
};

/// Clips two faces, given in one frame, against each other. `thickness` counts in 2D only. There is
/// no overlap unless it is wider than `least_width`, so flush corners and edges make none.
std::optional<FaceOverlap> face_overlap(const Face& first, const Face& second,
                                        const Vector3& normal, double thickness,
                                        double least_width);

}  // namespace quoin
