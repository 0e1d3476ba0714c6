#include "solvers/checkpoint/memory_checkpoint.h"
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

/// The probes, the energy and the effort after a step.
std::vector<double> step_digest(const Scene& scene, const Simulation& simulation) {
  const State& state = simulation.state();
  std::vector<double> digest = {state.time, state.energy.external, state.energy.imbalance(),
                                static_cast<double>(simulation.effort().iterations()),
                                static_cast<double>(state.contacts.points_made())};
  for (const Probe& probe : scene.probes) digest.push_back(probe.read(state));
  return digest;
}

/// Saves in the last stage, and compares the next steps with those of a simulation that loads it.
void check_resumes(const Scene& scene, long steps_before, long steps_after) {
  MemoryCheckpoint checkpoint;
  const Stage& stage = scene.stages.back();
  Simulation first(scene.model, scene.solver);
  for (const Stage& earlier : scene.stages) {
    if (&earlier != &stage) REQUIRE(first.run(earlier).status == Status::completed);
  }
  const long saved = first.state().step + steps_before;
  using Digests = std::vector<std::vector<double>>;
  const auto follow = [&](Simulation& simulation) {
    Digests digests;
    simulation.run(stage, [&](const State& state) {
      if (state.step == saved) simulation.save(checkpoint);
      if (state.step > saved) digests.push_back(step_digest(scene, simulation));
      return state.step < saved + steps_after;
    });
    return digests;
  };
  const Digests expected = follow(first);
  REQUIRE(!expected.empty());
  Simulation second(scene.model, scene.solver);
  second.restore(checkpoint.for_loading(), stage);
  CHECK(follow(second) == expected);
}

TEST_CASE("a restored simulation goes on with the same bits") {
  SUBCASE("damaged joints in a cycle") {
    check_resumes(example("triplet_rigid", {"steps=104"}), 30, 70);
  }
  SUBCASE("meshed mortar in a cycle") {
    check_resumes(example("triplet_meshed", {"steps=104"}), 20, 12);
  }
  SUBCASE("a cracking wall") { check_resumes(example("shear_wall"), 6, 3); }
  SUBCASE("a tilted arch, to its collapse") { check_resumes(example("arch_tilt"), 3, 1000); }
  SUBCASE("a rocking pier") { check_resumes(example("shaken_pier", {"scale=1"}), 700, 500); }
  SUBCASE("a block that tumbles in 3D") {
    const std::string block =
        "name: block, box: {min: [0, 0, 0.2], max: [1, 0.5, 0.5]}, velocity: {x: 1, rx: 2, ry: 1}";
    const std::string stages = "stages: [{name: fall, type: dynamic, duration: 1, step: 0.002}]";
    check_resumes(stone_scene({ground, block}, stages), 120, 300);
  }
}

TEST_CASE("a checkpoint keeps the value of an array that it lacks, and refuses a wrong length") {
  MemoryCheckpoint checkpoint;
  std::vector<double> saved = {1, 2, 3};
  checkpoint.column("old", saved);
  checkpoint.for_loading();
  double added = 7;
  checkpoint.value("added", added);
  CHECK(added == 7);
  std::vector<double> shorter(2);
  CHECK_THROWS_AS(checkpoint.column("old", shorter), Checkpoint::Misfit);
}

}  // namespace
}  // namespace quoin
