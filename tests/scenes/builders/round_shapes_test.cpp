#include <numbers>

#include "tests/scenes/builders/built.h"

namespace quoin {
namespace {

constexpr double degree = std::numbers::pi / 180;

/// The area of faces that have no twin, with the same corners, on another block.
double exposed_area(const std::vector<Body>& bodies) {
  std::vector<std::pair<Vector3, Vector3>> faces;
  for (const Body& body : bodies) {
    for (const Face& face : body.shape->surface) {
      Vector3 middle = body.centre;
      for (const Vector3& corner : face.corners)
        middle += corner / static_cast<double>(face.corners.size());
      faces.emplace_back(middle, area_vector(face.corners));
    }
  }
  double area = 0;
  for (const auto& face : faces) {
    const auto is_twin = [&](const auto& other) {
      return (face.first - other.first).norm() + (face.second + other.second).norm() < 1e-9;
    };
    if (std::ranges::none_of(faces, is_twin)) area += face.second.norm();
  }
  return area;
}

TEST_CASE("an arch has straight-edged voussoirs from the left, and then its abutments") {
  const std::string keys =
      "radius: 10, depth: 1.5, angle: 157.5 deg, voussoirs: 7, abutments: true";
  const auto flat = built(2, "arch: {centre: [3, 4], " + keys + "}");
  const auto solid = built(3, "arch: {centre: [3, 9, 4], width: 0.5, " + keys + "}");
  REQUIRE(flat.size() == 9);
  CHECK(flat[0].mass() == within(1e-12, 0.5 * 10 * 1.5 * std::sin(22.5 * degree)));
  CHECK(bounds(flat[0]).min().x() == within(1e-12, 3 - 10.75 * std::sin(78.75 * degree)));
  CHECK(bounds(flat[3]).max().y() == within(1e-12, 4 + 10.75 * std::cos(11.25 * degree)));
  CHECK(flat[7].name == "b.left");
  for (std::size_t i = 0; i < flat.size(); ++i) {
    CHECK(flat[i].fixed.any() == (i >= 7));
    CHECK(solid[i].centre.isApprox(Vector3(flat[i].centre.x(), 9, flat[i].centre.y())));
    CHECK(solid[i].shape->inertia(1, 1) == within(1e-12, flat[i].shape->inertia(2, 2)));
  }
}

TEST_CASE("an abutment covers its springing, from a flat arch to a horseshoe") {
  for (const int angle : {20, 180, 250}) {
    const auto bodies =
        built(3, fmt::format("arch: {{centre: [0, 0, 0], radius: 2, depth: 0.3, width: 0.5, angle: "
                             "{} deg, voussoirs: 5, abutments: true}}",
                             angle));
    double apart = 0;
    for (const Body& body : bodies) apart += exposed_area({body});
    CHECK(apart - exposed_area(bodies) == within(1e-9, 12 * 0.3 * 0.5));
  }
}

TEST_CASE("a barrel vault offsets its courses") {
  const auto bodies = built(3,
                            "barrel_vault: {centre: [0, 1, 0], radius: 2, depth: 0.4, voussoirs: "
                            "5, length: 3, blocks: 3}");
  CHECK(bodies.size() == 3 + 4 + 3 + 4 + 3);
  CHECK(total_mass(bodies) == within(1e-12, 3 * 5 * 2 * 0.4 * std::sin(36 * degree)));
  CHECK(bodies[0].centre.y() + 1 == within(1e-12, 1));
  CHECK(bodies[3].centre.y() == within(1e-12, -0.25));
}

TEST_CASE("a fine dome tends to a spherical shell, with no gaps between its blocks") {
  for (const char* bond : {"running", "stack"}) {
    const auto bodies = built(
        3,
        fmt::format(
            "dome: {{centre: [0, 0, 0], radius: 2, depth: 0.2, courses: 10, blocks: 30, bond: {}}}",
            bond));
    CHECK(bodies.size() == 301);
    CHECK(bodies[0].shape->pieces.size() == (bond[0] == 'r' ? 2 : 1));
    CHECK(total_mass(bodies) ==
          within(0.02, 2 * std::numbers::pi / 3 * (std::pow(2.1, 3) - std::pow(1.9, 3))));
    if (bond[0] == 's') {
      CHECK(exposed_area(bodies) ==
            within(0.01, std::numbers::pi * (3 * square(2.1) + square(1.9))));
    }
  }
}

TEST_CASE("an oculus takes the place of the keystone") {
  const auto bodies = built(3,
                            "dome: {centre: [0, 0, 0], radius: 2, depth: 0.2, courses: 3, blocks: "
                            "8, oculus: 2, abutments: true}");
  CHECK(bodies.size() == 32);
  CHECK(bounds(bodies[23]).max().z() == within(1e-9, 2.1 * std::cos(30 * degree)));
  CHECK(bodies[24].name == "b.abutment.0");
  CHECK(bodies[24].fixed == all_dofs);
}

TEST_CASE("a column is a frustum cut into drums") {
  const std::string keys = "height: 6, drums: 4, diameter: 1, top_diameter: 0.5";
  const auto bodies = built(3, "column: {origin: [1, 2, 3], sides: 12, " + keys + "}");
  CHECK(total_mass(bodies) ==
        within(1e-12, 3 * 2 * (0.25 + 0.125 + 0.0625)));  // a dodecagon is 3 r²
  CHECK(bounds(bodies[0]).isApprox({Vector3(0.5, 1.5, 3), Vector3(1.5, 2.5, 4.5)}));
  CHECK(bodies[3].shape->surface.size() == 14);
  CHECK(total_mass(built(2, "column: {origin: [0, 0], " + keys + "}")) ==
        within(1e-12, 6 * 0.75 * 0.5));
}

TEST_CASE("a round shape that cannot be built is refused with the reason") {
  check_refused(2, "arch: {centre: [0, 0], radius: 1, depth: 2, voussoirs: 5}",
                "twice the `radius`");
  check_refused(2, "arch: {centre: [0, 0], radius: 1, depth: 0.2, angle: 180, voussoirs: 5}",
                "radians");
  check_refused(2, "arch: {centre: [0, 0], radius: 1, depth: 0.2, voussoirs: 1}",
                "less than 180 deg");
  check_refused(3, "arch: {centre: [0, 0, 0], radius: 1, depth: 0.2, voussoirs: 5}",
                "needs a `width`");
  check_refused(2, "dome: {centre: [0, 0], radius: 1, depth: 0.2, courses: 5, blocks: 8}",
                "dimension: 3");
  check_refused(
      3, "dome: {centre: [0, 0, 0], radius: 1, depth: 0.2, courses: 5, blocks: 8, oculus: 3}",
      "dome's 2 m");
  check_refused(3, "column: {origin: [0, 0, 0], height: 1, drums: 2, diameter: 1, sides: 2}",
                "at least 3");
}

}  // namespace
}  // namespace quoin
