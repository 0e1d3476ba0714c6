#include "core/shapes/polygon.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <numeric>

namespace quoin {
namespace {

/// A corner of a polygon, with the two beside it.
struct Bend {
  Bend(std::span<const Vector3> corners, std::size_t i)
      : before(corners[(i + corners.size() - 1) % corners.size()]),
        corner(corners[i]),
        after(corners[(i + 1) % corners.size()]) {}

  /// Along the polygon's normal where it bulges, and as long as the corner is far from the chord.
  Vector3 bulge() const {
    const double chord = (after - before).norm();
    return chord > 0 ? Vector3((corner - before).cross(after - before) / chord) : Vector3::Zero();
  }

  /// Whether a point lies in the triangle or on its sides, and is none of its corners.
  bool covers(const Vector3& point, const Vector3& normal) const {
    if (point == before || point == corner || point == after) return false;
    const auto inside = [&](const Vector3& from, const Vector3& to) {
      return (to - from).cross(point - from).dot(normal) >= -1e-9 * (to - from).squaredNorm();
    };
    return inside(before, corner) && inside(corner, after) && inside(after, before);
  }

  const Vector3& before;
  const Vector3& corner;
  const Vector3& after;
};

/// The corner to cut off: the best-shaped one whose triangle holds no other corner.
std::size_t best_ear(std::span<const Vector3> corners, const Vector3& normal) {
  std::size_t best = 0;
  double best_shape = -infinity;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Bend bend(corners, i);
    const double perimeter = (bend.corner - bend.before).norm() + (bend.after - bend.corner).norm();
    const double shape =
        bend.bulge().dot(normal) * (bend.after - bend.before).norm() / square(perimeter);
    if (shape > best_shape && std::ranges::none_of(corners, [&](const Vector3& point) {
          return bend.covers(point, normal);
        })) {
      best = i;
      best_shape = shape;
    }
  }
  return best;
}

/// The two loops as one, or nothing if they share no edge.
Loop joined(Loop first, Loop second) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    const auto shared = std::ranges::find(second, first.front());
    if (shared != second.end()) {
      std::rotate(second.begin(), shared, second.end());
      if (second[1] == first.back()) {
        first.insert(first.end(), second.begin() + 2, second.end());
        return first;
      }
    }
    std::rotate(first.begin(), first.begin() + 1, first.end());
  }
  return {};
}

}  // namespace

Vector3 mean_of(std::span<const Vector3> points) {
  Vector3 sum = Vector3::Zero();
  for (const Vector3& point : points) sum += point;
  return sum / static_cast<double>(points.size());
}

Plane mean_plane(std::span<const Vector3> corners) {
  return {area_vector(corners).normalized(), mean_of(corners)};
}

void drop_straight_corners(std::vector<Vector3>& corners, double tolerance) {
  for (std::size_t before = 0; before != corners.size();) {
    before = corners.size();
    for (std::size_t i = 0; corners.size() > 2 && i < corners.size(); ++i) {
      if (Bend(corners, i).bulge().norm() <= tolerance) {
        corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
  }
}

bool is_convex(std::span<const Vector3> corners, double tolerance) {
  const Vector3 normal = area_vector(corners).normalized();
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (Bend(corners, i).bulge().dot(normal) < -tolerance) return false;
  }
  return true;
}

std::vector<Triangle> triangulated(std::span<const Vector3> corners) {
  const Vector3 normal = area_vector(corners).normalized();
  Loop left(corners.size());
  std::iota(left.begin(), left.end(), 0);
  std::vector<Triangle> triangles;
  while (left.size() >= 3) {
    const std::size_t ear = best_ear(corners_of(left, corners), normal);
    triangles.push_back(
        {left[(ear + left.size() - 1) % left.size()], left[ear], left[(ear + 1) % left.size()]});
    left.erase(left.begin() + static_cast<std::ptrdiff_t>(ear));
  }
  return triangles;
}

// Hertel and Mehlhorn's method: triangulate, then rub out each diagonal that convexity can spare.
std::vector<std::vector<Vector3>> convex_parts(std::vector<Vector3> corners, double tolerance) {
  drop_straight_corners(corners, tolerance);
  if (corners.size() < 3) return {};
  if (is_convex(corners, 0)) return {corners};

  std::vector<Loop> loops;
  for (const Triangle& triangle : triangulated(corners)) {
    Loop loop(triangle.begin(), triangle.end());
    for (Loop& earlier : loops) {
      Loop both = joined(earlier, loop);
      if (both.empty() || !is_convex(corners_of(both, corners), tolerance)) continue;
      loop = std::move(both);
      earlier.clear();
    }
    std::erase(loops, Loop{});
    loops.push_back(std::move(loop));
  }
  std::vector<std::vector<Vector3>> parts;
  for (const Loop& loop : loops) {
    std::vector<Vector3> part = corners_of(loop, corners);
    drop_straight_corners(part, tolerance);
    if (part.size() >= 3) parts.push_back(std::move(part));
  }
  return parts;
}

}  // namespace quoin
