#include "core/contacts/quadrature.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

namespace quoin {
namespace {

struct RuleNode {
  double at;  ///< from 0 to 1
  double weight;
};

/// The Legendre polynomials of one degree and of the degree below.
struct Legendre {
  Legendre(int degree, double x) : value(x) {
    for (int k = 2; k <= degree; ++k) {
      lower = std::exchange(value, ((2 * k - 1) * x * value - (k - 1) * lower) / k);
    }
  }

  double value;
  double lower = 1;
};

/// The inner nodes are the extrema of the Legendre polynomial of degree count - 1.
std::vector<RuleNode> lobatto_rule(int count) {
  if (count == 2) return {{0, 0.5}, {1, 0.5}};
  const int degree = count - 1;
  std::vector<RuleNode> nodes;
  for (int i = 0; i < count; ++i) {
    double x = -std::cos(std::numbers::pi * i / degree);
    double value = 1;
    for (int iteration = 0; iteration < 8; ++iteration) {
      const Legendre legendre(degree, x);
      value = legendre.value;
      x -= (x * value - legendre.lower) / (count * value);
    }
    nodes.push_back({0.5 * (x + 1), 1 / (degree * count * square(value))});
  }
  return nodes;
}

/// The nodes are the roots of the Legendre polynomial of degree count.
std::vector<RuleNode> gauss_rule(int count) {
  std::vector<RuleNode> nodes;
  for (int i = 0; i < count; ++i) {
    double x = -std::cos(std::numbers::pi * (i + 0.75) / (count + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 8; ++iteration) {
      const Legendre legendre(count, x);
      slope = count * (legendre.lower - x * legendre.value) / (1 - square(x));
      x -= legendre.value / slope;
    }
    nodes.push_back({0.5 * (x + 1), 1 / ((1 - square(x)) * square(slope))});
  }
  return nodes;
}

double triangle_area(const Vector3& a, const Vector3& b, const Vector3& c) {
  return 0.5 * (b - a).cross(c - a).norm();
}

Vector3 outline_centroid(const std::vector<Vector3>& corners) {
  Vector3 moment = Vector3::Zero();
  double area = 0;
  for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
    const double part = triangle_area(corners[0], corners[i], corners[i + 1]);
    moment += part * (corners[0] + corners[i] + corners[i + 1]) / 3;
    area += part;
  }
  return moment / area;
}

/// Each corner takes half of the two triangles that it forms with the centroid. Of the simple ways
/// to share the area, only this one keeps the centroid of any polygon.
std::vector<AreaPoint> corner_points(const std::vector<Vector3>& corners) {
  const Vector3 centroid = outline_centroid(corners);
  const std::size_t count = corners.size();
  std::vector<AreaPoint> points;
  points.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double area = triangle_area(centroid, corners[(i + count - 1) % count], corners[i]) +
                        triangle_area(centroid, corners[i], corners[(i + 1) % count]);
    points.push_back({corners[i], 0.5 * area});
  }
  return points;
}

/// Adds the tensor rule on a quadrangle, merging the points that it shares with its neighbours.
void add_quadrangle(const std::array<Vector3, 4>& corner, const std::vector<RuleNode>& rule,
                    std::vector<AreaPoint>& points) {
  const double same_place = 1e-9 * (corner[2] - corner[0]).norm();
  for (const RuleNode& v : rule) {
    const Vector3 left = corner[0] + v.at * (corner[3] - corner[0]);
    const Vector3 right = corner[1] + v.at * (corner[2] - corner[1]);
    for (const RuleNode& u : rule) {
      const Vector3 position = left + u.at * (right - left);
      const Vector3 up = (1 - u.at) * (corner[3] - corner[0]) + u.at * (corner[2] - corner[1]);
      const double area = u.weight * v.weight * (right - left).cross(up).norm();
      const auto twin = std::find_if(points.begin(), points.end(), [&](const AreaPoint& point) {
        return (point.position - position).norm() < same_place;
      });
      if (twin == points.end()) {
        points.push_back({position, area});
      } else {
        twin->area += area;
      }
    }
  }
}

std::vector<AreaPoint> grid_points(const std::vector<Vector3>& corners,
                                   const std::vector<RuleNode>& rule) {
  const std::size_t count = corners.size();
  std::vector<AreaPoint> points;
  if (count == 2) {
    for (const RuleNode& node : rule) {
      points.push_back({corners[0] + node.at * (corners[1] - corners[0]), node.weight});
    }
  } else if (count == 4) {
    add_quadrangle({corners[0], corners[1], corners[2], corners[3]}, rule, points);
  } else {
    const Vector3 centroid = outline_centroid(corners);
    for (std::size_t i = 0; i < count; ++i) {
      add_quadrangle({corners[i], 0.5 * (corners[i] + corners[(i + 1) % count]), centroid,
                      0.5 * (corners[i] + corners[(i + count - 1) % count])},
                     rule, points);
    }
  }
  return points;
}

std::vector<AreaPoint> scaled_to(double area, std::vector<AreaPoint> points) {
  double total = 0;
  for (const AreaPoint& point : points) total += point.area;
  for (AreaPoint& point : points) point.area *= area / total;
  return points;
}

}  // namespace

std::vector<AreaPoint> quadrature(const FaceOverlap& overlap, int per_direction) {
  return scaled_to(overlap.area, per_direction == 2 && overlap.corners.size() > 2
                                     ? corner_points(overlap.corners)
                                     : grid_points(overlap.corners, lobatto_rule(per_direction)));
}

std::vector<AreaPoint> gauss_quadrature(const FaceOverlap& overlap, int per_direction) {
  const std::vector<RuleNode> rule = gauss_rule(per_direction);
  const std::vector<Vector3>& corners = overlap.corners;
  if (corners.size() == 2) return scaled_to(overlap.area, grid_points(corners, rule));
  // A fan of quadrangles. If the last is a triangle, one of its sides has shrunk to a point.
  std::vector<AreaPoint> points;
  for (std::size_t i = 1; i + 1 < corners.size(); i += 2) {
    add_quadrangle(
        {corners[0], corners[i], corners[i + 1], corners[std::min(i + 2, corners.size() - 1)]},
        rule, points);
  }
  return scaled_to(overlap.area, std::move(points));
}

}  // namespace quoin
