#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("a body is turned and then moved") {
  const Scene scene = parse_scene(
      space_head +
      "  - {name: a, material: stone, box: {min: [1, 0, 0], max: [3, 1, 4]}, fixed: [x, ry],\n"
      "     rotate: {angle: 90 deg, about: [1, 0, 0], axis: y}, translate: [0, 10, 0]}\n");
  const Body& body = scene.model.bodies.at(0);
  CHECK(body.centre.isApprox(Vector3(3, 10.5, -1)));
  CHECK(body.mass() == about(16000));
  CHECK(body.shape->inertia(0, 0) == about(8 * (1 + 4) / 12.0));
  CHECK(body.fixed == Dofs{0b010001});
  CHECK(scene.model.gravity == Vector3(0, 0, -9.81));
}

TEST_CASE("a 2D body may have its own thickness and a velocity") {
  const Scene scene = parse_scene(
      plane_head +
      "  - {name: a, material: stone, vertices: [[0, 0], [3, 0], [1, 1], [0, 3]], thickness: 2,\n"
      "     velocity: [1, -20 cm/s]}\n"
      "  - {name: b, material: stone, box: {min: [5, 0], max: [6, 1]}, velocity: {rz: 2 rad/s}}\n");
  const std::vector<Body>& bodies = scene.model.bodies;
  CHECK(bodies.at(0).mass() == about(18000));
  CHECK(bodies.at(0).initial_velocity == Vector6(1, -0.2, 0, 0, 0, 0));
  CHECK(bodies.at(1).initial_velocity == Vector6(0, 0, 0, 0, 0, 2));
  CHECK(scene.model.gravity == Vector3(0, -9.81, 0));
}

TEST_CASE("supports are the blocks that reach below a height, once placed") {
  const std::string wall =
      plane_head +
      "  - {name: w, material: stone, wall: {origin: [0, 0], length: 2, courses: 2, block: [1, 1], "
      "bond: stack},\n"
      "     translate: [0, 5], supports: {below: $height}}\nparameters: {height: 5.5}\n";
  const Model model = parse_scene(wall).model;
  REQUIRE(model.bodies.size() == 4);
  for (int block = 0; block < 4; ++block) CHECK(model.is_fixed(block) == (block < 2));
  check_says(complaint_about(wall, {"height=1"}), "the lowest point is at 5 m");
}

TEST_CASE("many blocks start spinning as one body") {
  const Scene scene = parse_scene(plane_head +
                                  "  - {name: w, material: stone, wall: {origin: [7, 0], length: "
                                  "2, courses: 1, block: [1, 1], bond: stack},\n"
                                  "     velocity: {rz: 4}}\n");
  CHECK(scene.model.bodies.at(0).initial_velocity.isApprox(Vector6(0, -2, 0, 0, 0, 4)));
  CHECK(scene.model.bodies.at(1).initial_velocity.isApprox(Vector6(0, 2, 0, 0, 0, 4)));
}

TEST_CASE("contact rules keep their order and their settings") {
  const Scene scene = parse_scene(
      two_piers +
      "contacts:\n"
      "  - {between: [base, \"pier_*\"], law: dry}\n"
      "  - {between: [pier_b, \"*\"], law: none, joints: head, gap: 2 mm, points: 5}\n");
  const std::vector<ContactRule>& rules = scene.model.rules;
  REQUIRE(rules.size() == 2);
  CHECK(rules[0].first == std::vector{true, false, false});
  CHECK(rules[0].second == std::vector{false, true, true});
  CHECK(rules[0].law != nullptr);
  CHECK(rules[0].gap == 1e-4);
  CHECK(rules[0].points == 2);
  CHECK(rules[0].joints == JointKind::any);
  CHECK(rules[1].law == nullptr);
  CHECK(rules[1].gap == 0.002);
  CHECK(rules[1].points == 5);
  CHECK(rules[1].joints == JointKind::head);
}

}  // namespace quoin::reading
