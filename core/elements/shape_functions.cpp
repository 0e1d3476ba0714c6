#include "core/elements/shape_functions.h"

#include <array>
#include <cmath>

namespace quoin {
namespace {

ShapeSample brick_sample(int dimension, const Vector3& place, double weight) {
  const int count = 1 << dimension;
  ShapeSample sample{place, weight, Eigen::VectorXd(count), Eigen::Matrix3Xd(3, count)};
  for (int node = 0; node < count; ++node) {
    Vector3 corner((node + 1) % 4 < 2 ? -1 : 1, node % 4 < 2 ? -1 : 1, node < 4 ? -1 : 1);
    if (dimension == 2) corner.z() = 0;
    const Vector3 factors = Vector3::Ones() + corner.cwiseProduct(place);
    sample.values[node] = factors.prod() / count;
    sample.slopes.col(node) = sample.values[node] * corner.cwiseQuotient(factors);
  }
  return sample;
}

ShapeSample simplex_sample(int dimension, const Vector3& place, double weight) {
  const std::array<double, 4> shares{1 - place.sum(), place.x(), place.y(), place.z()};
  const std::array<Vector3, 4> slopes{Vector3(-1, -1, 2 - dimension), Vector3::UnitX(),
                                      Vector3::UnitY(), Vector3::UnitZ()};
  const int corners = dimension + 1;
  const int count = corners * (corners + 1) / 2;
  ShapeSample sample{place, weight, Eigen::VectorXd(count), Eigen::Matrix3Xd(3, count)};
  for (int node = 0; node < corners; ++node) {
    sample.values[node] = shares[node] * (2 * shares[node] - 1);
    sample.slopes.col(node) = (4 * shares[node] - 1) * slopes[node];
  }
  for (int node = corners; node < count; ++node) {
    const auto [a, b] = simplex_edges[node - corners];
    sample.values[node] = 4 * shares[a] * shares[b];
    sample.slopes.col(node) = 4 * (shares[a] * slopes[b] + shares[b] * slopes[a]);
  }
  return sample;
}

struct RulePoint {
  Vector3 place;
  double weight;
};

/// Gauss's rule on the square or the cube, with two or four points in each direction.
std::vector<RulePoint> product_rule(int dimension, int count) {
  std::vector<Vector2> line;
  for (const double side : {-1, 1}) {
    if (count == 2) {
      line.emplace_back(side / std::sqrt(3), 1);
      continue;
    }
    for (const double root : {-std::sqrt(30), std::sqrt(30)}) {
      line.emplace_back(side * std::sqrt((15 + 2 * root) / 35), (18 - root) / 36);
    }
  }
  std::vector<RulePoint> rule{{Vector3::Zero(), 1}};
  for (int axis = 0; axis < dimension; ++axis) {
    std::vector<RulePoint> wider;
    for (const RulePoint& point : rule) {
      for (const Vector2& step : line) {
        wider.push_back({point.place + step[0] * Vector3::Unit(axis), point.weight * step[1]});
      }
    }
    rule = wider;
  }
  return rule;
}

ParentElement parent_brick(int dimension) {
  ParentElement parent{1 << dimension, false, brick_sample(dimension, Vector3::Zero(), 0)};
  for (const RulePoint& point : product_rule(dimension, 2)) {
    parent.strain_rule.push_back(brick_sample(dimension, point.place, point.weight));
  }
  for (const RulePoint& point : product_rule(dimension, 4)) {
    parent.mass_rule.push_back(brick_sample(dimension, point.place, point.weight));
  }
  return parent;
}

ParentElement parent_simplex(int dimension) {
  ParentElement parent{dimension + 1, true, simplex_sample(dimension, Vector3::Zero(), 0)};

  // One point towards each corner integrates a quadratic.
  const double lean = 1 / std::sqrt(dimension + 2);
  for (int corner = 0; corner <= dimension; ++corner) {
    Vector3 place = Vector3::Zero();
    place.head(dimension).setConstant((1 - lean) / (dimension + 1));
    if (corner > 0) place[corner - 1] += lean;
    parent.strain_rule.push_back(
        simplex_sample(dimension, place, dimension == 2 ? 1. / 6 : 1. / 24));
  }

  // Duffy's map collapses the cube onto the simplex.
  for (RulePoint point : product_rule(dimension, 4)) {
    double left = 1;
    for (int axis = 0; axis < dimension; ++axis) {
      point.place[axis] = left * (1 + point.place[axis]) / 2;
      point.weight *= left / 2;
      left -= point.place[axis];
    }
    parent.mass_rule.push_back(simplex_sample(dimension, point.place, point.weight));
  }
  return parent;
}

}  // namespace

const ParentElement& parent_element(ElementType type) {
  static const std::array parents{parent_simplex(2), parent_brick(2), parent_simplex(3),
                                  parent_brick(3)};
  return parents[static_cast<int>(type)];
}

}  // namespace quoin
