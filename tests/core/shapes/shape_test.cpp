#include "core/shapes/placement.h"
#include "tests/core/shapes/shape_checks.h"

namespace quoin {
namespace {

/// The corners of a 3 x 2 x 1 box, among points on its edges, on its faces and inside it.
std::vector<Vector3> crowded_box(const Matrix3& map, const Vector3& shift) {
  std::vector<Vector3> points;
  for (const double x : {1.0, 0.0, 2.5, 3.0}) {
    for (const double y : {0.7, 2.0, 0.0}) {
      for (const double z : {0.0, 0.5, 1.0, 1.0})
        points.emplace_back(map * Vector3(x, y, z) + shift);
    }
  }
  return points;
}

const Vector3 box_inertia(2.5, 5, 6.5);  // m (b² + c²) / 12

TEST_CASE("the hull of a box has six faces at any scale, turn and distance from the origin") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 120; ++trial) {
    const double scale = std::pow(10.0, trial % 6 - 3);
    const Matrix3 turn = trial < 12 ? Matrix3::Identity() : random_rotation(random);
    const Vector3 shift = Vector3::Constant(trial / 6 % 2 * 5e6);
    const auto [shape, centroid] = convex_polyhedron(crowded_box(scale * turn, shift));
    const double error = 1e-10 + 1e-15 * shift.norm() / scale;
    CHECK(shape->surface.size() == 6);
    CHECK(shape->pieces[0].vertices.size() == 8);
    check_convex(shape->pieces[0], error * scale);
    CHECK(shape->volume == within(error, 6 * std::pow(scale, 3)));
    CHECK((centroid - shift - scale * turn * Vector3(1.5, 1, 0.5)).norm() < error * scale);
    CHECK(shape->inertia.isApprox(
        std::pow(scale, 5) * turn * box_inertia.asDiagonal() * turn.transpose(), error));
  }
}

TEST_CASE("the hull of random points holds them all") {
  std::mt19937 random(2);
  for (int count = 4; count < 200; count += 5) {
    std::vector<Vector3> points(count);
    for (Vector3& point : points) point = random_point(random);
    const auto [shape, centroid] = convex_polyhedron(points);
    check_convex(shape->pieces[0], 1e-6);
    CHECK(volume_within(shape->surface) == within(1e-6, shape->volume));
    for (const Vector3& point : points)
      CHECK(height_above(shape->pieces[0], point - centroid) < 1e-6);
  }
}

TEST_CASE("a corner 0.05 mm high is kept") {
  std::vector<Vector3> points = crowded_box(Matrix3::Identity(), Vector3::Zero());
  points.emplace_back(3, 2, 1 + 5e-5);
  CHECK(convex_polyhedron(points).shape->volume - 6 == within(1e-6, 6 * 5e-5 / 3));
}

TEST_CASE("a triangle has its closed-form centroid and inertia") {
  const std::vector<Vector3> points{{0, 0, 0}, {0, 4, 0}, {1, 1, 0}, {3, 0, 0}, {1.5, 2, 0}};
  const auto [shape, centroid] = convex_polygon(points, 0.5);
  CHECK(shape->surface.size() == 3);
  CHECK(shape->volume == within(1e-14, 3));
  CHECK(centroid.isApprox(Vector3(1, 4.0 / 3, 0)));
  CHECK(shape->inertia(2, 2) == within(1e-14, 3 * (9 + 16 + 25) / 36.0));
  for (const Face& edge : shape->surface) CHECK(edge.normal.dot(edge.corners[0]) > 0);
}

TEST_CASE("boxes and rectangles have their closed-form measures") {
  const auto [box, centre] = box_shape({1, 1, 1}, {4, 3, 2});
  CHECK(centre == Vector3(2.5, 2, 1.5));
  CHECK(box->inertia.isApprox(Matrix3(box_inertia.asDiagonal())));
  CHECK(box->radius == within(1e-14, std::sqrt(14.0) / 2));
  CHECK(volume_within(box->surface) == within(1e-14, 6));
  check_convex(box->pieces[0], 0);

  const auto rectangle = rectangle_shape({1, 1, 0}, {4, 3, 0}, 0.5).shape;
  CHECK(rectangle->inertia(2, 2) == within(1e-14, 3.25));
  CHECK(rectangle->size == within(1e-14, std::sqrt(6.0)));
  CHECK(rectangle->radius == within(1e-14, std::sqrt(13.0) / 2));
}

TEST_CASE("points that enclose nothing are refused") {
  std::mt19937 random(3);
  const Matrix3 flatten = random_rotation(random) * Vector3(1, 1, 0).asDiagonal();
  CHECK_THROWS_AS(convex_polyhedron(crowded_box(flatten, {5e6, 0, 0})), ShapeError);
  CHECK_THROWS_AS(convex_polyhedron(std::vector<Vector3>(5, Vector3::Ones())), ShapeError);
  CHECK_THROWS_AS(convex_polygon(std::vector<Vector3>{{0, 0, 0}, {0.1, 0.3, 0}, {0.3, 0.9, 0}}, 1),
                  ShapeError);
  CHECK_THROWS_AS(box_shape({0, 0, 0}, {1, 0, 1}), ShapeError);
}

TEST_CASE("a placement turns, then shifts, and keeps shapes shared") {
  const PlacedShape box = box_shape({0, 0, 0}, {3, 2, 1});
  Placement place(Eigen::AngleAxisd(std::acos(0.0), Vector3::UnitZ()).toRotationMatrix(), {3, 0, 0},
                  {0, 0, 10});
  const PlacedShape placed = place(box);
  CHECK(placed.centroid.isApprox(Vector3(2, -1.5, 10.5)));
  CHECK(placed.shape->inertia.diagonal().isApprox(Vector3(5, 2.5, 6.5)));
  check_convex(placed.shape->pieces[0], 1e-14);
  CHECK(place({box.shape, Vector3::Ones()}).shape == placed.shape);
}

}  // namespace
}  // namespace quoin
