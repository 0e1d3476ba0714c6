// The forces in these are not unique, so each is checked against bounds that statics gives.
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

const std::string dry_2d = R"(format: 1
dimension: 2
thickness: 0.2
materials: {stone: {density: 2000}}
laws: {dry: {type: coulomb, friction: 0.62}}
contacts: [{between: ["*", "*"], law: dry}]
)";

constexpr double weight_per_area = 0.2 * 2000 * 9.81;

TEST_CASE("a rigid dry wall that is pushed over turns about its toe") {
  const SceneRun run(parse_scene(dry_2d + R"(bodies:
  - {name: base, material: stone, box: {min: [-0.2, -0.1], max: [1.2, 0]}, fixed: all}
  - {name: beam, material: stone, box: {min: [0, 0.9], max: [1, 1.1]}}
  - {name: wall, material: stone, wall: {origin: [0, 0], length: 1, courses: 9, block: [0.2, 0.1], bond: running}}
stages:
  - {name: compress, steps: 1, loads: [{body: beam, y: -100 kN}]}
  - {name: push, steps: 10, motions: [{body: beam, x: 1 mm}]}
probes:
  force: {reaction: beam, along: x}
)"));
  REQUIRE(run.completed());
  // The beam is lifted, and anything from none of the wall to all of it.
  const double beam = (100e3 + 0.2 * weight_per_area) * 0.499;
  CHECK(run["force"].back() > beam);
  CHECK(run["force"].back() < beam + 0.9 * weight_per_area * 0.5);
}

TEST_CASE("a rigid dry wall arches over a support that settles") {
  const SceneRun run(parse_scene(dry_2d + R"(bodies:
  - {name: left, material: stone, box: {min: [-1, -0.2], max: [2, 0]}, fixed: all}
  - {name: middle, material: stone, box: {min: [2, -0.2], max: [3.2, 0]}, fixed: all}
  - {name: right, material: stone, box: {min: [3.2, -0.2], max: [6, 0]}, fixed: all}
  - {name: wall, material: stone, wall: {origin: [0, 0], length: 5.2, courses: 8, block: [0.4, 0.2], bond: running}}
stages:
  - {name: settle, steps: 1}
  - {name: sink, steps: 2, motions: [{body: middle, y: -2 mm}]}
probes:
  left: {force: wall, from: left, along: y}
  middle: {force: wall, from: middle, along: y}
  right: {force: wall, from: right, along: y}
)"));
  REQUIRE(run.completed());
  const double middle = run["middle"].back();
  CHECK(run["left"].back() + middle + run["right"].back() ==
        within(0.002, 5.2 * 1.6 * weight_per_area));
  // Its first course has nothing else to rest on, and the corbels take over from some of the rest.
  CHECK(middle > 1.2 * 0.2 * weight_per_area);
  CHECK(middle < 0.7 * 1.2 * 1.6 * weight_per_area);
}

TEST_CASE("a tilted dome collapses at a load that dynamics confirms") {
  const auto tilted = [](double share, Stage::Type type) {
    Scene scene = example("dome");
    scene.stages.push_back({.name = "tilt", .type = type, .step = 0.01});
    scene.stages.back().gravity = 9.81 * Vector3(share, 0, -1);
    if (type == Stage::Type::dynamic) scene.stages.push_back({.type = type, .step = 0.01});
    return SceneRun(std::move(scene));
  };
  const SceneRun run = tilted(1, Stage::Type::quasi_static);
  REQUIRE(run.outcome.status == Status::collapsed);
  CHECK(run.outcome.fraction < 0.7);  // at which it would slide on its abutments
  CHECK_FALSE(run.outcome.joints.empty());

  const auto fall = [&](double factor) {
    double farthest = 0;
    const SceneRun shaken = tilted(factor * run.outcome.fraction, Stage::Type::dynamic);
    for (const Pose& pose : shaken.state.poses) {
      farthest = std::max(farthest, pose.displacement.norm());
    }
    return farthest;
  };
  CHECK(fall(0.9) < 0.01);
  CHECK(fall(1.1) > 0.1);
}

TEST_CASE("the house rides out a fifth of its record, and collapses under the whole") {
  const SceneRun weak(example("house", {"scale=0.2", "duration=4.5 s", "step=5 ms"}));
  REQUIRE(weak.completed());
  CHECK(weak.peak("drop") < 0.005);

  const SceneRun strong(example("house", {"step=5 ms"}));
  REQUIRE(strong.completed());
  CHECK(strong["drop"].back() > 0.2);
  CHECK(strong.imbalance() < 0.02);
}

}  // namespace
}  // namespace quoin
