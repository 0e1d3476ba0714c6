#pragma once

#include <optional>
#include <vector>

#include "core/shapes/flattening.h"

namespace quoin {

/// The lowest and highest of some points above a plane.
struct Heights {
  Heights(std::span<const Vector3> points, const Plane& plane);

  double low = infinity;
  double high = -infinity;
};

/// A convex region of space, and what it holds of a solid's surface.
struct Cell {
  Convex region;
  std::vector<Face> faces;
  std::vector<HollowEdge> hollows;

  /// The part behind a plane. What is within `tolerance` of the plane lies in it.
  Cell behind(const Plane& plane, double tolerance) const;

  /// The plane of a face that has more than `dent` of another face in front of it. Where there is
  /// none, the solid within the cell is convex.
  std::optional<Plane> dented_face(double dent) const;

  /// The corners of the solid within a cell that has no dented face. `surface` is the whole
  /// solid's.
  std::vector<Vector3> solid_corners(std::span<const Face> surface, double tolerance) const;
};

/// Whether a point is within a closed surface in 3D.
bool encloses(std::span<const Face> surface, const Vector3& point);

}  // namespace quoin
