// docs/validation.md says where each reference value comes from.
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

TEST_CASE("the mortared wall follows the reference curve, and its damage never falls") {
  Scene scene = example("shear_wall");
  // Past 2 mm the crack's path is not unique.
  scene.stages.back().duration /= 2;
  std::map<std::int64_t, ContactPoint> before;
  bool heals = false;
  const SceneRun run(std::move(scene), [&](const State& state) {
    for (const Joint& joint : state.contacts.joints()) {
      for (const ContactPoint& point : joint.points) {
        const ContactPoint last = std::exchange(before[point.id], point);
        heals |= point.damage < last.damage || point.dissipated < last.dissipated;
      }
    }
  });
  REQUIRE(run.completed());
  for (const auto& [drift, stress] :
       std::map<double, double>{{0.1, 0.300}, {0.2, 0.334}, {0.5, 0.362}, {1, 0.377}, {2, 0.375}}) {
    CHECK(run.at("shear_stress", "drift", 1e-3 * drift) == within(0.03, 1e6 * stress));
  }
  CHECK(run.peak("shear_stress") == within(0.03, 0.380e6));
  CHECK_FALSE(heals);
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("the dry stone wall peaks between the two that were measured") {
  const SceneRun run(example("dry_stone_wall"));
  REQUIRE(run.completed());
  CHECK(run.at("force", "drift", 5e-3) == within(0.05, 42.5e3));
  CHECK(run.at("force", "drift", 15e-3) == within(0.05, 47.2e3));
  CHECK(run.peak("force") > 41.5e3);
  CHECK(run.peak("force") < 48.2e3);
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("a dry wall of 105 blocks rides out a pulse") {
  const SceneRun run(example("dry_wall_pulse", {"length=4", "courses=10", "corner=wall.104"}));
  REQUIRE(run.completed());
  CHECK(run.at("base_load", "time", 0.1) == within(0.001, 31.39e3));
  CHECK(run.peak("base_shear") == within(0.02, 15.7e3));
  CHECK(run.peak("corner") < 1e-4);
}

TEST_CASE("one thread and two give the same bits, after every step") {
  const auto trace = [](int threads) {
    // Large enough for the sweeps to use their threads.
    Scene scene = example("dry_wall_pulse", {"length=24", "courses=7", "corner=wall.0"});
    scene.solver.threads = threads;
    scene.stages[0].duration = 0.002;
    scene.stages[1].duration = 0.1;
    scene.stages[1].step = 0.01;
    std::vector<double> numbers;
    const SceneRun run(std::move(scene), [&](const State& state) {
      for (const Pose& pose : state.poses) numbers.push_back(pose.displacement.x());
      for (const Joint& joint : state.contacts.joints()) numbers.push_back(joint.force.z());
    });
    CHECK(run.completed());
    CHECK(run.state.contacts.points_made() > 4000);
    return numbers;
  };
  CHECK(trace(1) == trace(2));
}

}  // namespace
}  // namespace quoin
