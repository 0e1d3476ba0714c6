#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

SceneRun semicircle(const std::string& depth) {
  return SceneRun(example("arch_tilt", {"angle=180 deg", "voussoirs=100", "depth=" + depth}));
}

/// The horizontal gravity at collapse, over g.
double collapse_load(const SceneRun& run) {
  REQUIRE(run.stages_completed == 1);
  REQUIRE(run.outcome.status == Status::collapsed);
  return run.outcome.fraction;
}

long count_of(JointFinding::Kind kind, const SceneRun& run) {
  return std::ranges::count(run.outcome.joints, kind, &JointFinding::kind);
}

TEST_CASE("Oppenheim's arch falls at the load of limit analysis, on four hinges") {
  const SceneRun run(example("arch_tilt"));
  validate("Arch `arch_tilt`, 7 voussoirs over 157.5°: collapse, g",
           "limit analysis; Oppenheim 1992 has 0.37", collapse_load(run), 0.3736, 0.008);
  REQUIRE(run.outcome.joints.size() == 4);
  CHECK(count_of(JointFinding::Kind::hinge, run) == 4);

  // Around the ring, the hinges lie on the intrados and the extrados in turn.
  std::map<double, double> offsets;
  for (const JointFinding& hinge : run.outcome.joints) {
    offsets[hinge.position.x()] = hinge.position.norm() - 10;
  }
  double side = -0.75;
  for (const auto& [x, offset] : offsets) {
    CHECK(offset == within(0.01, std::exchange(side, -side)));
  }
}

TEST_CASE("sweeps alone find the same collapse load") {
  Scene scene = example("arch_tilt");
  scene.solver.type = SolverSettings::Type::gauss_seidel;
  CHECK(std::abs(collapse_load(SceneRun(std::move(scene))) - 0.3736) < 0.003);
}

TEST_CASE("Ochsendorf's semicircle falls at a tilt of 15.84 degrees") {
  validate("Arch `arch_tilt`, 100 voussoirs over 180°, 0.2 R deep: collapse, g",
           "limit analysis; Ochsendorf 2002 has a tilt of 15.84°", collapse_load(semicircle("2 m")),
           0.2838, 0.01);
}

TEST_CASE("a semicircle stands just above Milankovitch's least thickness, and falls below it") {
  CHECK(semicircle("1.08 m").stages_completed == 1);
  const SceneRun thin = semicircle("1.07 m");
  CHECK(thin.stages_completed == 0);
  CHECK(thin.outcome.status == Status::collapsed);
}

TEST_CASE("an arch with little friction slides before it hinges") {
  const SceneRun run(example("arch_tilt", {"friction=0.45"}));
  CHECK(collapse_load(run) < 0.3736 - 0.003);
  CHECK(count_of(JointFinding::Kind::sliding, run) > 0);
}

TEST_CASE("an arch on a spreading support stands on three hinges, with the least thrust") {
  const SceneRun run(parse_scene(R"(format: 1
dimension: 2
thickness: 1
materials: {stone: {density: 2000}}
laws: {dry: {type: coulomb, friction: 1}}
bodies:
  - {name: left, material: stone, box: {min: [-1.5, -0.2], max: [-0.5, 0]}, fixed: all}
  - {name: right, material: stone, box: {min: [0.5, -0.2], max: [1.5, 0]}, fixed: all}
  - {name: arch, material: stone, arch: {centre: [0, 0], radius: 1, depth: 0.4, angle: 180 deg, voussoirs: 2}}
contacts: [{between: ["*", "*"], law: dry}]
stages:
  - {name: settle, steps: 1}
  - {name: spread, steps: 4, motions: [{body: right, x: 0.1 mm}]}
probes:
  thrust: {reaction: left, along: x}
)"));
  REQUIRE(run.completed());
  // Each half turns about the intrados of its springing, and leans on the extrados of the crown.
  const Body& half = run.scene.model.bodies[2];
  const double lever = 0.8 - std::abs(half.centre.x());
  CHECK(run["thrust"].back() == within(0.002, 9.81 * half.mass() * lever / 1.2));
}

}  // namespace
}  // namespace quoin
