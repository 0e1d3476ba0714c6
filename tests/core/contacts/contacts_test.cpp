#include "core/contacts/contacts.h"

#include <set>

#include "contact_laws/catalogue.h"
#include "core/contacts/missing_rule.h"
#include "core/contacts/proximity.h"
#include "tests/core/shapes/shape_checks.h"

namespace quoin {
namespace {

/// A unit cube below the plane z = 0, and the hull of some points.
Model cube_under(const std::vector<Vector3>& vertices, const std::string& law = "coulomb") {
  Model model;
  for (const PlacedShape& placed :
       {box_shape({0, 0, -1}, {1, 1, 0}), convex_polyhedron(vertices)}) {
    model.bodies.push_back({.shape = placed.shape, .centre = placed.centroid, .density = 1});
  }
  LawValues values;
  if (law == "coulomb") values.numbers["friction"] = 0.5;
  model.rules.push_back({{true, true}, {true, true}, make_law(law, values)});
  return model;
}

std::vector<Vector3> cube_corners(const Vector3& centre,
                                  const Matrix3& turn = Matrix3::Identity()) {
  std::vector<Vector3> corners;
  for (const double x : {-0.5, 0.5}) {
    for (const double y : {-0.5, 0.5}) {
      for (const double z : {-0.5, 0.5}) corners.emplace_back(centre + turn * Vector3(x, y, z));
    }
  }
  return corners;
}

double area_of(const Contacts& contacts) {
  double area = 0;
  for (const Joint& joint : contacts.joints()) {
    for (const ContactPoint& point : joint.points) area += point.area;
  }
  return area;
}

std::set<std::int64_t> ids_of(const Contacts& contacts) {
  std::set<std::int64_t> ids;
  for (const Joint& joint : contacts.joints()) {
    for (const ContactPoint& point : joint.points) ids.insert(point.id);
  }
  return ids;
}

TEST_CASE("a joint's points have the area and the centroid of the faces' overlap") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Vector3 shift = trial == 0 ? Vector3::Zero() : Vector3(0.9 * random_point(random));
    Model model = cube_under(cube_corners({0.5 + shift.x(), 0.5 + shift.y(), 0.5}));
    model.rules[0].points = 2 + trial % 3;
    const Contacts contacts(model);
    REQUIRE(contacts.joints().size() == 1);
    const double area = (1 - std::abs(shift.x())) * (1 - std::abs(shift.y()));
    Vector3 moment = Vector3::Zero();
    for (const ContactPoint& point : contacts.joints()[0].points) {
      moment += point.area * point.position;
    }
    CHECK(area_of(contacts) == within(1e-9, area));
    CHECK(moment.isApprox(0.5 * area * Vector3(1 + shift.x(), 1 + shift.y(), 0), 1e-9));
  }
}

TEST_CASE("cubes turned by 45 degrees meet on a regular octagon") {
  const Matrix3 turn = Eigen::AngleAxisd(std::atan(1.0), Vector3::UnitZ()).toRotationMatrix();
  const Model model = cube_under(cube_corners({0.5, 0.5, 0.5}, turn));
  CHECK(area_of(Contacts(model)) == within(1e-9, 2 * (std::sqrt(2.0) - 1)));
}

TEST_CASE("cubes that share only an edge or a corner make no joint") {
  for (const Vector3& centre : {Vector3(1.5, 0.5, 0.5), Vector3(1.5, 1.5, 0.5)}) {
    const Model model = cube_under(cube_corners(centre));
    CHECK(Contacts(model).joints().empty());
  }
}

TEST_CASE("as a block slides, bonded points keep their area, and dry ones follow the overlap") {
  for (const std::string law : {"tied", "coulomb"}) {
    const Model model = cube_under(cube_corners({0.5, 0.5, 0.5}), law);
    Contacts contacts(model);
    const std::set<std::int64_t> ids = ids_of(contacts);
    std::vector<Pose> poses(2);
    for (int step = 1; step <= 100; ++step) {
      poses[1].displacement.x() = 0.004 * step;
      contacts.update(model, poses, 0.01);
    }
    CHECK(area_of(contacts) == within(0.005, law == "tied" ? 1 : 0.6));
    CHECK(ids_of(contacts) == ids);
  }
}

TEST_CASE("the separation of a turned cube from a face is the height of its lowest corner") {
  std::mt19937 random(2);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<Vector3> corners = cube_corners(Vector3::Zero(), random_rotation(random));
    const Vector3 lowest = std::ranges::min(corners, {}, [](const Vector3& v) { return v.z(); });
    const double height = trial % 2 == 0 ? 0.03 : -0.03;
    for (Vector3& corner : corners) corner += Vector3(0.5, 0.5, height) - lowest;
    const Model model = cube_under(corners);
    const double distance = separation(model.bodies[0], {}, model.bodies[1], {}).distance;
    CHECK(std::abs(distance - std::max(0.0, height)) < 1e-6);
  }
}

TEST_CASE("bodies that touch need a rule") {
  Model model = cube_under(cube_corners({0.5, 0.5, 0.5}));
  model.rules.clear();
  CHECK_THROWS_AS(Contacts{model}, MissingRule);
}

}  // namespace
}  // namespace quoin
