// Meshed bodies that crack and yield: a bar in tension, three pull-outs and a filled tube.
#include <cmath>

#include "core/meshes/corotation.h"
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

TEST_CASE("a Mazars bar dissipates its fracture energy on any mesh") {
  std::vector<double> energies;
  for (const char* mesh : {"[5, 1]", "[10, 2]", "[20, 4]"}) {
    const SceneRun run(example("cracking_bar", {fmt::format("mesh={}", mesh)}));
    REQUIRE(run.completed());
    CHECK(run.peak("stress") == within(0.01, 3e6));
    CHECK(run.imbalance() < 0.01);
    energies.push_back(run.state.energy.fracture / 400e-6);
    validate(fmt::format("Bar `cracking_bar`, mesh {}: energy, J/m²", mesh), "its fracture energy",
             energies.back(), 80, 0.05);
  }
  CHECK(std::ranges::max(energies) < 1.05 * std::ranges::min(energies));
}

TEST_CASE("a Mazars bar breaks in one band, however slender its elements and short its steps") {
  for (const char* mesh : {"[40, 1]", "[40, 4]"}) {
    for (const double steps : {30, 300}) {
      CAPTURE(mesh);
      CAPTURE(steps);
      Scene scene = example("cracking_bar", {fmt::format("mesh={}", mesh)});
      scene.stages[0].step = scene.stages[0].duration / steps;
      const SceneRun run(std::move(scene));
      REQUIRE(run.completed());
      CHECK(run.state.energy.fracture / 400e-6 == within(0.02, 80));
      CHECK(run["stress"].back() < 0.002 * 3e6);
    }
  }
}

TEST_CASE("Serpieri's bar yields and hardens in its sleeve, and stays elastic below") {
  const SceneRun run(example("pull_out_yield"));
  REQUIRE(run.completed());
  const std::string name = "Pull-out `pull_out_yield`: ";
  validate(name + "stress at 1.5 mm, MPa", "Serpieri 2015, Table 3",
           run.at("bar_stress", "pull", 1.5e-3) / 1e6, 350, 0.005);
  // The sleeve carries next to nothing, so the bar in it is a tensile test.
  validate(name + "stress at a strain of 2.45%, MPa", "Serpieri 2015, Table 4",
           run.at("bar_stress", "strain_in_sleeve", 0.0224 + 400e6 / 190e9) / 1e6, 400, 0.02);
  validate_between(name + "strain 200 mm below the sleeve, %", "elastic, Serpieri 2015",
                   100 * run.peak("strain_at_200_mm"), 0, 100 * 350e6 / 190e9);
  CHECK(run.imbalance() < 0.01);
}

double worst_concrete_damage(const SceneRun& run) {
  const Body& concrete = run.scene.model.bodies[1];
  const std::vector<ElementFields> fields = solid_fields(
      *concrete.solid, run.state.solids[1], concrete.nodes_in(std::span(run.state.poses)));
  return std::ranges::max(fields, {}, &ElementFields::damage).damage;
}

TEST_CASE("Abbas's smooth bar follows its bond, which takes all the energy") {
  const SceneRun run(example("pull_out_smooth"));
  REQUIRE(run.completed());
  // Eqs. A.2 and A.11 for a bar that slips as one.
  const double peak = 1.8 / std::sqrt(0.3);
  const std::string name = "Pull-out `pull_out_smooth`: ";
  const std::string source = "Abbas 2023, Eq. A.11, rigid bar";
  validate(name + "peak, MPa", source, run.peak("bond_stress") / 1e6, peak, 0.05);
  for (const double slip : {0.1e-3, 0.2e-3}) {
    validate(fmt::format("{}at {} mm, MPa", name, 1e3 * slip), source,
             run.at("bond_stress", "free_end_slip", slip) / 1e6,
             peak * std::exp((5e-5 - slip / std::sqrt(0.3)) * 1.8e6 / (8 * 85)), 0.05);
  }
  const double area = 251.33e-6;
  CHECK(run.state.energy.fracture / area == within(0.05, 8 * 85 + 0.5 * 1.8e6 * 5e-5));
  CHECK(run.imbalance() < 0.01);
}

TEST_CASE("Abbas's ribbed bar damages the concrete, and its free end lags") {
  const SceneRun run(example("pull_out_ribbed", {"pull=0.06 mm", "steps=3"}));
  REQUIRE(run.completed());
  // The bar stretches over its free length and half its bonded one, and carries 20 times the bond.
  const double stretch = 20 * run["bond_stress"].back() / 200e9 * 0.06;
  CHECK(0.06e-3 - run["free_end_slip"].back() == within(0.1, stretch));
  CHECK(worst_concrete_damage(run) > 0);
  CHECK(run.imbalance() < 0.01);
}

/// The load that makes a whole section of the tube plastic, with concrete that takes no tension.
double plastic_tube_load(double concrete_stress) {
  constexpr double eccentricity = 0.02;
  const auto chord = [](double radius, double x) {
    return 2 * std::sqrt(std::max(0.0, square(radius) - square(x)));
  };
  constexpr int strips = 10'000;
  constexpr double width = 0.118 / strips;
  double force = -335e6 * static_cast<double>(EIGEN_PI) * (square(0.059) - square(0.056));
  double moment = 0;
  for (int i = 0; i < strips && moment >= force * eccentricity; ++i) {
    const double x = 0.059 - (i + 0.5) * width;
    const double steel = chord(0.059, x) - chord(0.056, x);
    const double gain = (2 * 335e6 * steel + concrete_stress * chord(0.056, x)) * width;
    force += gain;
    moment += gain * x;
  }
  return force;
}

TEST_CASE("Yu's filled tube nears its plastic load, and a gap on the pressed side weakens it") {
  const auto peak = [](const std::vector<std::string>& overrides) {
    const SceneRun run(example("filled_tube", overrides));
    REQUIRE(run.completed());
    CHECK(run["half_load"].back() < run.peak("half_load"));
    CHECK(run.imbalance() < 0.01);
    return 2e-3 * run.peak("half_load");
  };
  const double whole = peak({});
  const double gapped = peak({"mesh=gapped_tube.msh"});
  const std::string name = "Tube `filled_tube`: ";
  validate_between(name + "peak, kN", "plastic section, concrete at its residual and at its peak",
                   whole, 1e-3 * plastic_tube_load(10.6e6), 1e-3 * plastic_tube_load(32.8e6));
  tabulate(name + "peak, on other sizes than the paper's, kN", "Yu 2024, Eq. 20", whole, "510.3");
  tabulate(name + "peak with a gap of 7.5 mm, over that without", "Yu 2024, Eq. 20", gapped / whole,
           "0.9625");
  CHECK(gapped < whole);
}

}  // namespace
}  // namespace quoin
