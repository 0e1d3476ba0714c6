#include "core/shapes/cell.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace quoin {
namespace {

/// Adds what is behind a plane of the segment's start and of its crossing.
void add_clipped(std::vector<Vector3>& points, const Vector3& from, const Vector3& to,
                 const Plane& plane, double tolerance) {
  const double start = plane.height_of(from);
  const double end = plane.height_of(to);
  if (start <= tolerance) points.push_back(from);
  if (std::min(start, end) < -tolerance && std::max(start, end) > tolerance) {
    points.emplace_back(from + start / (start - end) * (to - from));
  }
}

Convex region_behind(const Convex& region, const Plane& plane, double tolerance) {
  std::vector<Vector3> points;
  for (const Convex::Edge& edge : region.edges) {
    add_clipped(points, edge.from, edge.to, plane, tolerance);
    if (plane.height_of(edge.to) <= tolerance) points.push_back(edge.to);
  }
  return hull_unless_flat(points, tolerance).value_or(Convex{});
}

}  // namespace

// By the solid angle that the surface fills (Van Oosterom and Strackee's formula), which hairline
// cracks between the faces do not upset.
bool encloses(std::span<const Face> surface, const Vector3& point) {
  double half_angle = 0;
  for (const Face& face : surface) {
    const Vector3 a = (face.corners[0] - point).normalized();
    Vector3 b = (face.corners[1] - point).normalized();
    for (std::size_t i = 2; i < face.corners.size(); ++i) {
      const Vector3 c = (face.corners[i] - point).normalized();
      half_angle += std::atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
      b = c;
    }
  }
  return half_angle > std::numbers::pi;
}

Heights::Heights(std::span<const Vector3> points, const Plane& plane) {
  for (const Vector3& point : points) {
    low = std::min(low, plane.height_of(point));
    high = std::max(high, plane.height_of(point));
  }
}

Cell Cell::behind(const Plane& plane, double tolerance) const {
  Cell part{.region = region_behind(region, plane, tolerance / 100)};
  for (const Face& face : faces) {
    const Heights heights(face.corners, plane);
    if (heights.low < -tolerance) {
      Face& clipped = part.faces.emplace_back(Face{.normal = face.normal});
      for (std::size_t i = 0; i < face.corners.size(); ++i) {
        add_clipped(clipped.corners, face.corners[i], face.corners[(i + 1) % face.corners.size()],
                    plane, tolerance);
      }
    } else if (heights.high <= tolerance && face.normal.dot(plane.normal) > 0.5) {
      part.faces.push_back(face);
    }
  }
  for (const HollowEdge& edge : hollows) {
    if (Heights(std::array{edge.from, edge.to}, plane).low >= -tolerance) continue;
    std::vector<Vector3> ends;
    add_clipped(ends, edge.from, edge.to, plane, tolerance);
    ends.push_back(edge.to);
    part.hollows.push_back({ends[0], ends[1], edge.left_normal, edge.right_normal});
  }
  return part;
}

std::optional<Plane> Cell::dented_face(double dent) const {
  for (const Face& face : faces) {
    Plane plane{face.normal, face.corners[0]};
    for (const Face& other : faces) {
      if (Heights(other.corners, plane).high > dent) return plane;
    }
  }
  return std::nullopt;
}

std::vector<Vector3> Cell::solid_corners(std::span<const Face> surface, double tolerance) const {
  std::vector<Vector3> points;
  for (const Face& face : faces)
    points.insert(points.end(), face.corners.begin(), face.corners.end());
  for (const Vector3& corner : region.vertices) {
    // A corner may lie on a hollow edge whose faces are in other cells, so look just inside it.
    const Vector3 just_inside =
        corner + 4 * tolerance * (mean_of(region.vertices) - corner).normalized();
    const auto hides = [&](const Face& face) {
      return face.normal.dot(corner - face.corners[0]) <= tolerance;
    };
    if (std::ranges::all_of(faces, hides) && encloses(surface, just_inside))
      points.push_back(corner);
  }
  return points;
}

}  // namespace quoin
