#include <numbers>

#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

constexpr double one_degree = std::numbers::pi / 180;

std::string dynamic_stage(double duration, double step) {
  return fmt::format("stages: [{{name: run, type: dynamic, duration: {}, step: {}}}]", duration,
                     step);
}

TEST_CASE("a block on a slope below its friction angle does not creep in 100 s") {
  const SceneRun run(example("block_on_slope", {"angle=26.4 deg", "duration=100 s"}));
  REQUIRE(run.completed());
  CHECK(run.peak("advance") < 1e-8);
}

TEST_CASE("on a steeper slope it slides as Coulomb says, without lifting") {
  const SceneRun run(example("block_on_slope", {"angle=35 deg"}));
  REQUIRE(run.completed());
  const double sine = std::sin(35 * one_degree);
  const double cosine = std::cos(35 * one_degree);
  const double advance = run["advance"].back();
  const double drop = run["drop"].back();
  validate("Block `block_on_slope` at 35°: slide in 2 s, m", "Coulomb's law",
           advance * cosine + drop * sine, 0.5 * 9.81 * (sine - 0.5 * cosine) * 4, 1e-4);
  CHECK(std::abs(advance * sine - drop * cosine) < 1e-6);
  CHECK(run.imbalance() < 0.01);
}

void validate_rocking(std::string_view scene) {
  const SceneRun run(example(scene));
  REQUIRE(run.completed());
  std::vector<double> impacts;
  std::vector<double> rises;
  double last_tilt = -7;
  for (std::size_t i = 0; i < run["time"].size(); ++i) {
    const double tilt = run["rotation"][i] / one_degree - 7;
    if ((tilt < 0) != (std::exchange(last_tilt, tilt) < 0)) {
      impacts.push_back(run["time"][i]);
      rises.push_back(0);
    }
    if (!rises.empty()) rises.back() = std::max(rises.back(), std::abs(tilt));
  }
  REQUIRE(impacts.size() > 4);
  for (std::size_t i = 0; i < 4; ++i) {
    const std::string name = fmt::format("Block `{}`, impact {}: ", scene, i + 1);
    validate(name + "its time, s", "Housner 1963", impacts[i],
             std::array{0.3484, 0.9157, 1.3972, 1.8148}[i], 0.01);
    validate(name + "the rise after it, °", "Housner 1963", rises[i],
             std::array{5.416, 4.292, 3.447, 2.792}[i], 0.02);
  }
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("a block rocks as Housner says") { validate_rocking("rocking_block"); }

TEST_CASE("a very stiff meshed block rocks like the rigid one") {
  validate_rocking("rocking_meshed");
}

TEST_CASE("a block bounces to its restitution squared times its height") {
  double rise = 0;
  const SceneRun run(
      stone_scene({ground, "name: cube, box: {min: [0, 0, 1], max: [1, 1, 2]}"},
                  dynamic_stage(0.9, 1e-4), "type: coulomb, friction: 0.6, restitution: 0.5"),
      [&](const State& state) {
        const double height = 1 + state.poses[1].displacement.z();
        if (state.time > 0.5) rise = std::max(rise, height);
      });
  CHECK(rise == within(0.005, 0.25));
}

TEST_CASE("a brick that tumbles in flight keeps its energy and angular momentum") {
  Scene scene = stone_scene({"name: brick, box: {min: [0, 0, 0], max: [0.3, 0.2, 0.1]}"},
                            "gravity: 0\n" + dynamic_stage(5, 1e-3));
  scene.model.bodies[0].initial_velocity << 0, 0, 0, 0.1, 6, 0.1;
  double least_spin = 6;
  const SceneRun run(std::move(scene), [&](const State& state) {
    const Vector3 own_spin = state.poses[0].orientation.inverse() * state.velocities[0].tail<3>();
    least_spin = std::min(least_spin, own_spin.y());
  });
  const Body& brick = run.scene.model.bodies[0];
  const Vector3 momentum = brick.inertia(run.state.poses[0]) * run.state.velocities[0].tail<3>();
  CHECK(momentum.isApprox(brick.inertia(Pose()) * brick.initial_velocity.tail<3>(), 1e-3));
  CHECK(run.imbalance() < 1e-3);
  CHECK(least_spin < -5.9);  // a spin about the middle axis flips over
}

TEST_CASE("a tower of 20 cubes stands for 60 s with no kinetic energy building up") {
  std::vector<std::string> bodies{ground};
  for (int i = 0; i < 20; ++i) {
    bodies.push_back(
        fmt::format("name: c{0}, box: {{min: [0, 0, {0}], max: [1, 1, {1}]}}", i, i + 1));
  }
  double kinetic = 0;
  const SceneRun run(stone_scene(bodies, dynamic_stage(60, 0.005)), [&](const State& state) {
    if (state.time > 1) kinetic = std::max(kinetic, state.energy.kinetic);
  });
  REQUIRE(run.completed());
  CHECK(kinetic < 1e-6);
  CHECK(run.state.poses.back().displacement.norm() < 1e-5);
}

TEST_CASE("a block stays still on one that is a million times lighter") {
  for (const std::string& stages : {settle, dynamic_stage(2, 1e-3)}) {
    Scene scene = stone_scene({ground, "name: light, box: {min: [0, 0, 0], max: [1, 1, 1]}",
                               "name: heavy, box: {min: [0, 0, 1], max: [1, 1, 2]}"},
                              "gravity: [0.1 g, 0, -1 g]\n" + stages);
    scene.model.bodies[1].density /= 1e6;
    const SceneRun run(std::move(scene));
    REQUIRE(run.completed());
    CHECK(run.state.poses[2].displacement.norm() < 1e-6);
    CHECK(run.state.contacts.joints().front().force.z() == within(1e-3, cube_weight));
  }
}

/// Blocks must come to rest above the ground, neither gaining energy nor entering each other.
void check_fall(Scene scene) {
  double lost = 0;
  double gained = 0;
  double overlap = 0;
  const SceneRun run(std::move(scene), [&](const State& state) {
    const double loss = state.energy.external - state.energy.kinetic;
    lost = std::max(lost, loss);
    gained = std::max(gained, lost - loss);
    for (const Joint& joint : state.contacts.joints()) {
      for (const ContactPoint& point : joint.points) overlap = std::max(overlap, -point.jump[0]);
    }
  });
  REQUIRE(run.completed());
  const Model& model = run.scene.model;
  CHECK(gained < 1e-3 * lost);
  CHECK(overlap < 0.02 * model.bodies.back().shape->size);
  CHECK(run.state.energy.kinetic < 1e-5 * lost);
  CHECK(run.imbalance() < 0.01);
  double lowest = infinity;
  for (std::size_t i = 1; i < model.bodies.size(); ++i) {
    const Pose& pose = run.state.poses[i];
    for (const Vector3& vertex : model.bodies[i].shape->pieces[0].vertices) {
      if (model.is_fixed(static_cast<int>(i))) continue;
      const Vector3 place = model.bodies[i].centre + pose.displacement + pose.orientation * vertex;
      lowest = std::min(lowest, place.z());
    }
  }
  CHECK(std::abs(lowest) < 1e-3);
}

TEST_CASE("a cube that strikes edge to edge, or corner to face, comes to rest") {
  const std::string cube = "box: {min: [-0.2, -0.2, -0.2], max: [0.2, 0.2, 0.2]}";
  const std::string ridge = "name: ridge, fixed: all, rotate: {angle: 45 deg, axis: x}, " + cube;
  const std::string edge_down =
      "name: cube, rotate: {angle: 45 deg, axis: y}, translate: [0, 0.02, 1], " + cube;
  const std::string corner_down =
      "name: cube, rotate: {angle: 50 deg, axis: [1, 1, 0]}, translate: [0, 0, 1], " + cube;
  check_fall(stone_scene({ground, ridge, edge_down}, dynamic_stage(4, 0.002)));
  check_fall(stone_scene({ground, corner_down}, dynamic_stage(4, 0.002)));
}

TEST_CASE("a leaning wall falls into a heap, whatever its step") {
  for (const double step : {0.002, 0.05}) {
    CAPTURE(step);
    check_fall(stone_scene({ground,
                            "name: wall, wall: {origin: [0, 0, 0.2], length: 1.2, courses: 6, "
                            "block: [0.4, 0.2, 0.2], bond: running}, "
                            "rotate: {angle: 12 deg, axis: [1, 0.3, 0]}"},
                           dynamic_stage(4, step)));
  }
}

TEST_CASE("a mortared wall that is shaken across its plane cracks, falls and comes to rest") {
  const SceneRun run(stone_scene(
      {ground,
       "name: wall, wall: {origin: [0, 0, 0], length: 0.8, courses: 6, block: [0.4, 0.1, 0.2], "
       "bond: running}"},
      R"(stages:
  - {name: shake, type: dynamic, duration: 0.5, step: 1 ms, ground: {y: {sine: {amplitude: 1.5 g, period: 1}}}}
  - {name: rest, type: dynamic, duration: 2, step: 1 ms, ground: {y: 0}}
probes: {drop: {displacement: wall, along: -z}})",
      "type: exponential, normal_stiffness: 1.21e11, shear_stiffness: 2.82e11, friction: 0.81, "
      "tensile_strength: 0.05 MPa, shear_strength: 0.27 MPa, mode1_energy: 3, mode2_energy: 206, "
      "friction_exponent: 11"));
  REQUIRE(run.completed());
  // Standing, its centre is 0.6 m up; lying flat, 0.05 m, or 0.1 m for a block left on its bed.
  CHECK(run["drop"].back() > 0.49);
  CHECK(run["drop"].back() < 0.551);
  CHECK(run.state.energy.fracture > 3 * 0.8 * 0.1);
  CHECK(run.state.energy.kinetic < 1e-4 * run.state.energy.external);
  CHECK(run.imbalance() < 0.01);
}

}  // namespace
}  // namespace quoin
