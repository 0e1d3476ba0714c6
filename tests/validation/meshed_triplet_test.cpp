// The triplet with meshed mortar joints of Venzal et al. (2020), section 6.
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

/// LMGC90's stresses in MPa, at the slips in mm where the pusher turns back.
const std::map<double, double> meshed_turning_points{
    {0.005, 0.229}, {0.05, 0.517}, {0.2, 0.522}, {0.5, 0.478}, {1, 0.440}, {2, 0.420}, {3, 0.417}};

double allowed_at(double slip) { return slip < 0.01 ? 0.03 : 0.01; }

TEST_CASE("the meshed triplet turns where LMGC90 does, and its points keep their identity") {
  std::map<std::int64_t, double> damages;
  std::int64_t healed = 0;
  const SceneRun run(example("triplet_meshed"), [&](const State& state) {
    for (const Joint& joint : state.contacts.joints()) {
      for (const ContactPoint& point : joint.points) {
        healed += point.damage < std::exchange(damages[point.id], point.damage) ? 1 : 0;
      }
    }
    // Two Gauss points on each of 25 edges of four faces, and the pusher's two.
    if (state.step == 1) CHECK(damages.size() == 202);
  });
  REQUIRE(run.completed());
  CHECK(healed == 0);
  const std::string name = "Triplet `triplet_meshed`: ";
  for (const auto& [slip, stress] : meshed_turning_points) {
    validate(fmt::format("{}at {} mm, MPa", name, slip), "LMGC90",
             run.at("shear_stress", "slip", 1e-3 * slip) / 1e6, stress, allowed_at(slip));
  }
  validate(name + "slip left by the first cycle, µm", "LMGC90", 1e6 * run["slip"][204], 1.36, 0.05);
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("the meshed triplet does not depend on the number of steps") {
  const SceneRun run(example("triplet_meshed", {"steps=26"}));
  REQUIRE(run.completed());
  for (const auto& [slip, stress] : meshed_turning_points) {
    CHECK(run.at("shear_stress", "slip", 1e-3 * slip) == within(allowed_at(slip), 1e6 * stress));
  }
}

}  // namespace
}  // namespace quoin
