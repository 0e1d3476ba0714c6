// A block on a fixed base, kept from turning, must give the curve of `quoin law`.

#include "scenes/scene.h"
#include "solvers/simulation.h"
#include "tests/validation/laws/curves.h"

namespace quoin::law_curves {
namespace {

const std::string dry = "type: coulomb, friction: 0.6";
const std::string elastic = ", normal_stiffness: 2e10, shear_stiffness: 1e10";
const std::string mohr_coulomb =
    "type: mohr_coulomb, friction: 0.6, cohesion: 0.93 MPa, tensile_strength: 0.77 MPa" + elastic;
const std::string exponential =
    "type: exponential, normal_stiffness: 1.21e11, shear_stiffness: 2.82e11, friction: 0.81, "
    "tensile_strength: 0.05 MPa, shear_strength: 0.27 MPa, mode1_energy: 3, mode2_energy: 206, "
    "friction_exponent: 11";
const std::string ppr =
    "type: ppr, tensile_strength: 0.8 MPa, shear_strength: 1 MPa, mode1_energy: 150, "
    "mode2_energy: 300, normal_slope: 0.1, shear_slope: 0.2, normal_shape: 5, shear_shape: 3, "
    "friction: 0.6, friction_exponent: 1.5";
const std::string tvergaard =
    "type: tvergaard, tensile_strength: 3 MPa, mode1_energy: 300, onset_opening: 0.02 mm, "
    "stiffness_ratio: 0.7, friction: 0.4";
const std::string multiplane =
    "type: multiplane, strength: 3 MPa, energy: 300, ductility: 0.9, friction: 0.5, angle: 30 deg";
const std::string crushing =
    ", compressive_strength: 4 MPa, crushing_energy: 2000, residual_strength: 1 MPa";

std::string two_block_scene(const std::string& law, int dimension, const std::string& stages) {
  const bool flat = dimension == 2;
  return fmt::format(
      R"(format: 1
dimension: {dimension}
{thickness}
gravity: 0
materials: {{stone: {{density: 2000}}}}
laws: {{joint: {{{law}}}}}
bodies:
  - {{name: base, material: stone, box: {{{base}}}, fixed: all}}
  - {{name: block, material: stone, box: {{{block}}}, fixed: {turns}}}
contacts: [{{between: [base, block], law: joint}}]
stages: [{stages}]
probes:
  opening: {{displacement: block, along: {up}}}
  normal: {{force: base, from: block, along: {up}, per: 0.01}}
  shear_1: {{force: base, from: block, along: x, per: 0.01}}
  {shear_2}
)",
      fmt::arg("dimension", dimension), fmt::arg("law", law), fmt::arg("stages", stages),
      fmt::arg("thickness", flat ? "thickness: 0.1" : ""),
      fmt::arg("base", flat ? "min: [-1, -1], max: [1, 0]" : "min: [-1, -1, -1], max: [1, 1, 0]"),
      fmt::arg("block",
               flat ? "min: [0, 0], max: [0.1, 0.1]" : "min: [0, 0, 0], max: [0.1, 0.1, 0.1]"),
      fmt::arg("turns", flat ? "[rz]" : "[rx, ry, rz]"), fmt::arg("up", flat ? "y" : "z"),
      fmt::arg("shear_2", flat ? "" : "shear_2: {force: base, from: block, along: y, per: 0.01}"));
}

Curve scene_curve(const std::string& text) {
  const Scene scene = parse_scene(text);
  Simulation simulation(scene.model, scene.solver);
  Curve curve(1);
  for (const Stage& stage : scene.stages) {
    const StageOutcome outcome = simulation.run(stage, [&](const State& state) {
      PointState& row = curve.emplace_back();
      row.jump.x() = scene.probes[0].read(state);
      for (std::size_t k = 1; k < scene.probes.size(); ++k) {
        row.stress[static_cast<Eigen::Index>(k) - 1] = scene.probes[k].read(state);
      }
      return true;
    });
    CHECK_MESSAGE(outcome.status == Status::completed, "stopped at ", outcome.fraction);
  }
  const Energy& energy = simulation.state().energy;
  CHECK(std::abs(energy.imbalance()) <= 0.01 * std::abs(energy.external) + 1e-9);
  return curve;
}

/// Every row must agree to 0.5% of the largest stress, and of the largest opening.
void check_two_blocks(const std::string& law, int dimension, const std::string& stages,
                      const std::string& legs) {
  INFO(dimension, "D, ", law);
  const Curve point =
      run_law_file(fmt::format("format: 1\nlaw: {{{}}}\npath: [{}]\n", law, legs), "law.yaml")
          .states;
  const Curve blocks = scene_curve(two_block_scene(law, dimension, stages));
  Vector2 largest(1e-7, 0);  // a rigid joint has no opening to measure against
  Vector2 worst = Vector2::Zero();
  for (std::size_t row = 0; row < std::min(point.size(), blocks.size()); ++row) {
    largest = largest.cwiseMax(Vector2(std::abs(point[row].jump.x()), point[row].stress.norm()));
    worst = worst.cwiseMax(Vector2(std::abs(point[row].jump.x() - blocks[row].jump.x()),
                                   (point[row].stress - blocks[row].stress).norm()));
  }
  CHECK(blocks.size() == point.size());
  CHECK(worst.x() <= 0.005 * largest.x());
  CHECK(worst.y() <= 0.005 * largest.y());
}

/// Cycles of slip under 0.4 MPa; in 3D they run along a diagonal.
void check_shear_cycles(const std::string& law, int dimension, int steps) {
  INFO(steps, " steps");
  const std::string press = fmt::format(
      "{{name: press, steps: 2, loads: [{{body: block, face: {}+, pressure: 0.4 MPa}}]}}",
      dimension == 2 ? "y" : "z");
  const std::string slips = "[0.1 mm, -0.05 mm, 0.5 mm, -0.5 mm, 2 mm]";
  const std::string motion = dimension == 2 ? "x: " + slips
                                            : "x: [80 um, -40 um, 0.4 mm, -0.4 mm, 1.6 mm], "
                                              "y: [60 um, -30 um, 0.3 mm, -0.3 mm, 1.2 mm]";
  check_two_blocks(
      law, dimension,
      fmt::format("{}, {{name: shear, steps: {}, motions: [{{body: block, {}}}]}}", press, steps,
                  motion),
      fmt::format("{{steps: 2, normal_stress: -0.4 MPa}}, {{steps: {}, slip: {}, direction: {}}}",
                  steps, slips, dimension == 2 ? 0 : std::atan(0.75)));
}

void check_openings(const std::string& law, int dimension, const std::string& openings) {
  check_two_blocks(
      law, dimension,
      fmt::format("{{name: pull, steps: 60, motions: [{{body: block, x: 0, {}: {}}}]}}",
                  dimension == 2 ? "y" : "y: 0, z", openings),
      fmt::format("{{steps: 60, opening: {}}}", openings));
}

}  // namespace

TEST_CASE("two blocks in shear give each law's curve") {
  for (const int dimension : {2, 3}) {
    for (const std::string& law :
         {dry, dry + elastic, mohr_coulomb, mohr_coulomb + ", brittle: true", exponential,
          exponential + ", compression_stiffness: 1e11", ppr, ppr + ", shear_unloading_shape: 2",
          tvergaard, multiplane, multiplane + ", asperity_height: 0.3 mm", multiplane + crushing}) {
      check_shear_cycles(law, dimension, 100);
    }
  }
  check_shear_cycles(multiplane + ", sides: 3, orientation: 10 deg", 3, 100);
}

TEST_CASE("two blocks pulled apart and pressed together give each law's curve") {
  for (const int dimension : {2, 3}) {
    check_openings(exponential, dimension, "[20 um, 0, 1 mm]");
    for (const std::string& law : {dry + elastic, mohr_coulomb, ppr, tvergaard, multiplane}) {
      check_openings(law, dimension, "[60 um, -20 um, 2 mm, -20 um]");
    }
  }
}

TEST_CASE("two blocks that crush their joint give each law's curve") {
  for (const int dimension : {2, 3}) {
    for (const std::string& law : {dry + elastic, mohr_coulomb, ppr, tvergaard, multiplane,
                                   exponential + ", compression_stiffness: 1e11"}) {
      check_openings(law + crushing, dimension, "[-0.6 mm, 0.1 mm, -2 mm]");
    }
  }
}

TEST_CASE("two tied blocks carry their loads and do not move") {
  for (const int dimension : {2, 3}) {
    check_two_blocks(
        "type: tied", dimension,
        fmt::format("{{name: load, steps: 4, loads: [{{body: block, x: [5 kN, -5 kN], "
                    "{}: [10 kN, -10 kN]}}]}}",
                    dimension == 2 ? "y" : "z"),
        "{steps: 4, shear_stress: [0.5 MPa, -0.5 MPa], normal_stress: [1 MPa, -1 MPa]}");
  }
}

}  // namespace quoin::law_curves
