#include <numbers>

#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

const std::string separate_solution = "a separate solution, small displacements";
const std::string lourenco = "measured, Lourenço 2005";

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
    validate(fmt::format("Wall `shear_wall`: at {} mm, MPa", drift), separate_solution,
             run.at("shear_stress", "drift", 1e-3 * drift) / 1e6, stress, 0.03);
  }
  const double peak = run.peak("shear_stress") / 1e6;
  validate("Wall `shear_wall`: peak, MPa", separate_solution, peak, 0.380, 0.03);
  tabulate("Wall `shear_wall`: peak, against dynamics, MPa", "LMGC90, pushed in 2 s", peak,
           "0.371");
  CHECK_FALSE(heals);
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("the dry stone wall peaks between the two that were measured") {
  const SceneRun run(example("dry_stone_wall"));
  REQUIRE(run.completed());
  const std::string name = "Wall `dry_stone_wall` under 100 kN: ";
  const double early = run.at("force", "drift", 5e-3) / 1e3;
  validate(name + "at 5 mm, kN", separate_solution, early, 42.5, 0.05);
  tabulate(name + "at 5 mm, against two tests, kN", lourenco, early, "31 and 40");
  validate(name + "at 15 mm, kN", separate_solution, run.at("force", "drift", 15e-3) / 1e3, 47.2,
           0.05);
  validate_between(name + "peak, kN", lourenco, run.peak("force") / 1e3, 41.5, 48.2);
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("under twice the load it is too strong, since its stones cannot crack" *
          doctest::skip()) {
  const SceneRun run(example("dry_stone_wall", {"vertical_load=200 kN"}));
  REQUIRE(run.completed());
  tabulate("Wall `dry_stone_wall` under 200 kN: peak, kN", lourenco, run.peak("force") / 1e3,
           "69 to 72, missed");
}

TEST_CASE("a dry wall of 105 blocks rides out a pulse") {
  const SceneRun run(example("dry_wall_pulse", {"length=4", "courses=10", "corner=wall.104"}));
  REQUIRE(run.completed());
  const std::string name = "Wall `dry_wall_pulse`, 105 blocks: ";
  validate(name + "load at rest, kN", "its weight", run.at("base_load", "time", 0.1) / 1e3, 31.39,
           0.001);
  validate(name + "peak base shear, kN", "LMGC90", run.peak("base_shear") / 1e3, 15.7, 0.02);
  validate_between(name + "shift of the corner, mm", "LMGC90", 1e3 * run.peak("corner"), 0, 0.1);
}

/// While nothing slides, the base carries the whole inertia of a rigid wall, from the first step
/// on.
double shear_over_inertia(int courses, SolverSettings::Type solver) {
  Scene scene = example("dry_wall_pulse", {"length=3.2", fmt::format("courses={}", courses),
                                           "corner=wall.0", "amplitude=0.1 g"});
  scene.solver.type = solver;
  scene.stages[0].duration = 0.005;
  scene.stages[1].duration = 0.015;
  const SceneRun run(std::move(scene));
  REQUIRE(run.completed());
  const double weight = 3.2 * 0.2 * courses * 0.2 * cube_weight;
  // A force is the mean over its step, and the last one is from 14 to 15 ms.
  return -run["base_shear"].back() / (0.1 * weight * std::sin(2 * std::numbers::pi * 14.5 / 400));
}

TEST_CASE("a tall rigid wall does not lag behind the ground") {
  const std::string name = "Wall `dry_wall_pulse`, 3.2 m long: base shear over inertia, ";
  validate(name + "160 courses", "Newton's second law",
           shear_over_inertia(160, SolverSettings::Type::automatic), 1, 0.02);
  validate(name + "20 courses by `gauss_seidel`", "Newton's second law",
           shear_over_inertia(20, SolverSettings::Type::gauss_seidel), 1, 0.02);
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
