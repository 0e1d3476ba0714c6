// The laboratory tests of Venzal et al. (2020), as scenes.
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

/// Eq. 32 in MPa, at the slips in mm where the pusher turns back.
const std::map<double, double> rigid_turning_points{{0.005, 0.2560}, {0.05, 0.5192}, {0.2, 0.5215},
                                                    {0.5, 0.4777},   {1, 0.4404},    {2, 0.4217},
                                                    {3, 0.4193}};

void check_turning_points(const SceneRun& run) {
  REQUIRE(run.completed());
  for (const auto& [slip, stress] : rigid_turning_points) {
    CHECK(run.at("shear_stress", "slip", 1e-3 * slip) == within(0.005, 1e6 * stress));
  }
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("the triplet peaks, and springs back after its first cycle alone") {
  const SceneRun run(example("triplet_rigid"));
  check_turning_points(run);
  const std::string name = "Triplet `triplet_rigid`: ";
  const std::string source = "Venzal 2020, Eq. 32";
  for (const auto& [slip, stress] : rigid_turning_points) {
    validate(fmt::format("{}at {} mm, MPa", name, slip), source,
             run.at("shear_stress", "slip", 1e-3 * slip) / 1e6, stress, 0.005);
  }
  validate(name + "peak, MPa", source, run.peak("shear_stress") / 1e6, 0.5326, 0.005);
  const auto slip_after_leg = [&](int leg) { return run["slip"][4 + 100 * leg]; };
  validate(name + "slip left by the first cycle, µm", source, 1e6 * slip_after_leg(2), 2.60, 0.005);
  CHECK(slip_after_leg(4) == within(0.005, 0.05e-3));
  CHECK(slip_after_leg(12) == within(0.005, 2e-3));
}

TEST_CASE("the triplet does not depend on the number of steps, or on the solver") {
  check_turning_points(SceneRun(example("triplet_rigid", {"steps=52"})));
  check_turning_points(SceneRun(example("triplet_rigid", {"steps=13000"})));
  Scene swept = example("triplet_rigid", {"steps=130"});
  swept.solver.type = SolverSettings::Type::gauss_seidel;
  check_turning_points(SceneRun(std::move(swept)));
}

TEST_CASE("a triplet in 3D gives the same curve when it is sheared along a diagonal") {
  // The blocks are turned about the joints' normal, so the pusher comes down on a corner's line.
  Scene scene = parse_scene(R"(format: 1
dimension: 3
gravity: 0
materials: {stone: {density: 2000}}
laws:
  bond: {type: exponential, normal_stiffness: 1.21e11, shear_stiffness: 3.4e11, friction: 0.71,
         tensile_strength: 0.05 MPa, shear_strength: 0.17 MPa, mode1_energy: 3, mode2_energy: 83,
         friction_exponent: 15}
  smooth: {type: coulomb, friction: 0}
bodies:
  - {name: left, material: stone, box: {min: [-0.15, -0.05, -0.05], max: [-0.05, 0.05, 0.05]},
     rotate: {angle: 45 deg, axis: x}, fixed: [y, z, rx, ry, rz]}
  - {name: centre, material: stone, box: {min: [-0.05, -0.05, -0.05], max: [0.05, 0.05, 0.05]},
     rotate: {angle: 45 deg, axis: x}, fixed: [rx]}
  - {name: right, material: stone, box: {min: [0.05, -0.05, -0.05], max: [0.15, 0.05, 0.05]},
     rotate: {angle: 45 deg, axis: x}, fixed: [y, z, rx, ry, rz]}
  - {name: pusher, material: stone, fixed: [x, y, rx, ry, rz],
     box: {min: [-0.04, -0.04, 0.07071067811865475], max: [0.04, 0.04, 0.09]}}
contacts:
  - {between: [centre, "*"], law: bond}
  - {between: [centre, pusher], law: smooth}
stages:
  - name: compress
    steps: 1
    loads: [{body: left, x: 5.9 kN}, {body: right, x: -5.9 kN}]
  - name: cycles
    steps: 52
    motions:
      - {body: pusher, z: [-5 um, 0, -50 um, 0, -0.2 mm, 0, -0.5 mm, 0, -1 mm, 0, -2 mm, 0, -3 mm]}
probes:
  slip: {displacement: centre, along: -z}
  shear_stress: {force: centre, from: pusher, along: -z, per: 0.02 m^2}
)");
  check_turning_points(SceneRun(std::move(scene)));
}

TEST_CASE("a triplet's points keep their identity as their bond turns into friction") {
  std::map<std::int64_t, double> damages;
  ContactPoint last;
  const SceneRun run(example("triplet_rigid", {"steps=260"}), [&](const State& state) {
    const Joint& joint = state.contacts.joints().front();
    for (const ContactPoint& point : joint.points) {
      CHECK(point.damage >= std::exchange(damages[point.id], point.damage));
      CHECK(point.friction_stress.norm() <= 0.71 * -point.stress[0] * (1 + 1e-9));
    }
    // Statics does not say how the two points share the pressure, so one may have next to none.
    last = std::ranges::min(joint.points, {}, [](const auto& point) { return point.stress[0]; });
    if (state.step == 1) CHECK(last.status == ContactStatus::stick);
  });
  CHECK(damages.size() == 2);
  CHECK(last.status == ContactStatus::slide);
  CHECK(last.damage > 0.999);
  CHECK(last.friction_stress.norm() == within(0.002, last.stress.tail<2>().norm()));
}

TEST_CASE("at each reversal of a bilateral cycle the stress jumps by twice the friction bound") {
  // Section 4.2. The step after a reversal also unloads the bond, by its secant stiffness.
  std::vector<double> damages;
  const SceneRun run(example("bilateral_shear"), [&](const State& state) {
    damages.push_back(state.contacts.joints().front().points.front().damage);
  });
  REQUIRE(run.completed());
  for (int turn = 100; turn < 900; turn += 100) {
    CAPTURE(turn);
    const double bound = 0.81 * std::pow(damages[turn], 11) * 0.6e6;
    const double unloading =
        (1 - damages[turn]) * 2.82e11 * std::abs(run["slip"][turn + 1] - run["slip"][turn]);
    CHECK(std::abs(run["shear_stress"][turn + 1] - run["shear_stress"][turn]) ==
          within(0.005, 2 * bound + unloading));
  }
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("a duo in tension dissipates the mode I energy, in few steps or many") {
  for (const char* steps : {"steps=4", "steps=400"}) {
    const SceneRun run(example("duo_tension", {steps, "mode1_energy=2"}));
    REQUIRE(run.completed());
    CHECK(run.state.energy.external == within(0.005, 2 * 0.01));
    CHECK(run.state.energy.fracture == within(0.005, 2 * 0.01));
  }
  validate("Duo `duo_tension`: peak, MPa", "Venzal 2020, Table 2",
           SceneRun(example("duo_tension")).peak("normal_stress") / 1e6, 0.05, 0.005);
}

}  // namespace
}  // namespace quoin
