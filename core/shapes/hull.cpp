// Quickhull, on whole numbers so that every test of side is exact and flush corners need no special
// care. Bullet's hull does the same on a grid of 10⁴ cells, which loses 0.1 mm on a block of 1 m.
#include "core/shapes/hull.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "core/shapes/polygon.h"
#include "core/shapes/shape.h"

namespace quoin {
namespace {

__extension__ using Wide = __int128;
using GridPoint = Eigen::Matrix<std::int64_t, 3, 1>;

/// A product of three coordinates must fit in a Wide.
constexpr int grid_bits = 40;

std::vector<GridPoint> on_grid(std::span<const Vector3> points) {
  Eigen::AlignedBox3d bounds;
  for (const Vector3& point : points) bounds.extend(point);
  int exponent = 0;
  std::frexp(bounds.sizes().maxCoeff(), &exponent);
  const double scale = std::ldexp(1.0, grid_bits - exponent);
  std::vector<GridPoint> grid;
  for (const Vector3& point : points) {
    grid.emplace_back(((point - bounds.min()) * scale).array().round().cast<std::int64_t>());
  }
  return grid;
}

class Quickhull {
 public:
  explicit Quickhull(std::span<const Vector3> points) : grid_(on_grid(points)) {
    start(points);
    for (std::size_t i = 0; i < sides_.size(); ++i) {
      if (!sides_[i].outside.empty()) grow_from(static_cast<int>(i));
    }
  }

  std::vector<Triangle> triangles() const {
    std::vector<Triangle> triangles;
    for (const Side& side : sides_) {
      if (!side.buried) triangles.push_back(side.corners);
    }
    return triangles;
  }

 private:
  struct Side {
    Triangle corners;
    std::vector<int> outside;
    bool buried = false;
  };

  /// Six times the volume that a point spans with a triangle: positive outside it.
  Wide height(const Triangle& triangle, int point) const {
    const GridPoint u = grid_[triangle[1]] - grid_[triangle[0]];
    const GridPoint v = grid_[triangle[2]] - grid_[triangle[0]];
    const GridPoint w = grid_[point] - grid_[triangle[0]];
    Wide sum = 0;
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      sum += (Wide{u[j]} * v[k] - Wide{u[k]} * v[j]) * w[i];
    }
    return sum;
  }

  void start(std::span<const Vector3> points) {
    std::vector<int> all(points.size());
    std::iota(all.begin(), all.end(), 0);
    const auto farthest = [&](auto distance) { return std::ranges::max(all, {}, distance); };
    const int a = farthest([&](int i) { return (points[i] - points[0]).squaredNorm(); });
    int b = farthest([&](int i) { return (points[i] - points[a]).squaredNorm(); });
    int c = farthest(
        [&](int i) { return (points[i] - points[a]).cross(points[b] - points[a]).norm(); });
    const int d = farthest([&](int i) {
      return std::abs(static_cast<double>(height({a, b, c}, i)));
    });
    if (height({a, b, c}, d) == 0) throw ShapeError("the vertices lie in one plane");
    if (height({a, b, c}, d) > 0) std::swap(b, c);
    add_sides({{a, b, c}, {b, a, d}, {c, b, d}, {a, c, d}}, all);
  }

  void add_sides(const std::vector<Triangle>& triangles, std::vector<int> loose_points) {
    for (const Triangle& triangle : triangles) {
      claim_edges(side_of_edge_, triangle, static_cast<int>(sides_.size()));
      const auto outside = std::partition(loose_points.begin(), loose_points.end(),
                                          [&](int i) { return height(triangle, i) <= 0; });
      sides_.push_back({triangle, {outside, loose_points.end()}});
      loose_points.erase(outside, loose_points.end());
    }
  }

  /// Replaces all that the side's farthest point can see by a cone from that point.
  void grow_from(int first) {
    const int apex = std::ranges::max(sides_[first].outside, {},
                                      [&](int i) { return height(sides_[first].corners, i); });
    std::vector<Triangle> cone;
    std::vector<int> loose_points;
    sides_[first].buried = true;
    for (std::vector<int> pending{first}; !pending.empty();) {
      Side& side = sides_[pending.back()];
      pending.pop_back();
      loose_points.insert(loose_points.end(), side.outside.begin(), side.outside.end());
      side.outside = {};
      for (int i = 0; i < 3; ++i) {
        const int from = side.corners[i];
        const int to = side.corners[(i + 1) % 3];
        const int next = side_of_edge_.at({to, from});
        if (sides_[next].buried) continue;
        if (height(sides_[next].corners, apex) > 0) {
          sides_[next].buried = true;
          pending.push_back(next);
        } else {
          cone.push_back({from, to, apex});
        }
      }
    }
    add_sides(cone, std::move(loose_points));
  }

  std::vector<GridPoint> grid_;
  std::vector<Side> sides_;
  EdgeOwners side_of_edge_;
};

/// Twice the area of a triangle in the x-y plane: positive if it runs anticlockwise.
double left_turn(const Vector3& a, const Vector3& b, const Vector3& c) {
  return (b - a).cross(c - a).z();
}

}  // namespace

Mesh convex_hull(std::span<const Vector3> points) {
  if (points.size() < 4) throw ShapeError("a solid needs at least 4 vertices");
  return {{points.begin(), points.end()}, Quickhull(points).triangles()};
}

// Andrew's monotone chain: the lower half from left to right, then the upper half back.
std::vector<Vector3> convex_outline(std::vector<Vector3> points, double tolerance) {
  if (points.size() < 3) return points;
  std::ranges::sort(points, {}, [](const Vector3& p) { return std::pair(p.x(), p.y()); });
  std::vector<Vector3> outline;
  for (int half = 0; half < 2; ++half) {
    const std::size_t start = outline.size();
    for (const Vector3& point : points) {
      while (outline.size() >= start + 2 &&
             left_turn(outline.end()[-2], outline.back(), point) <= 0) {
        outline.pop_back();
      }
      outline.push_back(point);
    }
    outline.pop_back();
    std::ranges::reverse(points);
  }
  drop_straight_corners(outline, tolerance);
  return outline;
}

}  // namespace quoin
