// Joints on meshes: what statics says they must pass on, however the two sides are cut.
#include <random>

#include "core/meshes/corotation.h"
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

/// Blocks of 10 GPa with no weight, and one law between them all.
Scene elastic_scene(int dimension, std::string_view law, std::string_view rest) {
  return parse_scene(fmt::format(R"(format: 1
dimension: {}
{}
gravity: 0
materials: {{stone: {{density: 2000, young: 10 GPa, poisson: 0.25}}}}
laws: {{joint: {{{}}}}}
contacts: [{{between: ["*", "*"], law: joint}}]
{})",
                                 dimension, dimension == 2 ? "thickness: 0.1" : "", law, rest));
}

constexpr std::string_view dry_law = "type: coulomb, friction: 0.5";
constexpr std::string_view mortar_law =
    "type: exponential, normal_stiffness: 1.21e11, shear_stiffness: 3.4e11, friction: 0.71, "
    "tensile_strength: 0.05 MPa, shear_strength: 0.17 MPa, mode1_energy: 3, mode2_energy: 83, "
    "friction_exponent: 15";

Scene pressed_pair(int dimension, std::string_view law, std::string_view lower,
                   std::string_view upper, std::string_view more = "") {
  const bool flat = dimension == 2;
  return elastic_scene(
      dimension, law,
      fmt::format(R"(bodies:
  - {{name: lower, material: stone, box: {{min: [0, {0}0], max: [1, {1}0.5]}}, mesh: {3}{5},
     fixed: {{{2}-: [{2}]}}}}
  - {{name: upper, material: stone, box: {{min: [0, {0}0.5], max: [1, {1}1]}}, mesh: {4}{5}}}
stages: [{{name: press, steps: 1, loads: [{{body: upper, face: {2}+, pressure: 1 MPa}}]}}]
probes: {{sink: {{displacement: upper, face: {2}+, along: -{2}}}}})",
                  flat ? "" : "0, ", flat ? "" : "0.7, ", flat ? "y" : "z", lower, upper, more));
}

/// The largest departure from a uniform pressure of 1 MPa, in the joints and in the elements.
double unevenness(const SceneRun& run) {
  REQUIRE(run.completed());
  const Model& model = run.scene.model;
  double worst = 0;
  for (const Joint& joint : run.state.contacts.joints()) {
    for (const ContactPoint& point : joint.points) {
      worst = std::max(worst, (point.stress - Vector3(-1e6, 0, 0)).norm());
    }
  }
  for (std::size_t i = 0; i < model.bodies.size(); ++i) {
    const Body& body = model.bodies[i];
    const auto nodes = body.nodes_in(std::span(run.state.poses));
    for (const ElementFields& fields : solid_fields(*body.solid, run.state.solids[i], nodes)) {
      worst = std::max(worst, (fields.stress + 1e6 * Voigt::Unit(model.dimension - 1)).norm());
    }
  }
  return worst / 1e6;
}

TEST_CASE("a uniform pressure crosses a joint between meshes that do not match") {
  std::mt19937 random(5);
  const auto count = [&] { return 1 + random() % 7; };
  double worst = 0;
  for (const std::string_view law : {dry_law, mortar_law, std::string_view("type: tied")}) {
    for (const int dimension : {2, 2, 2, 3}) {
      const auto mesh = [&] {
        const auto across = count();
        return dimension == 2 ? fmt::format("[{}, 2]", across)
                              : fmt::format("[{}, {}, 1]", across, 1 + count() / 2);
      };
      const std::string lower = mesh();
      const std::string upper = mesh();
      CAPTURE(law);
      CAPTURE(lower);
      CAPTURE(upper);
      const SceneRun run(pressed_pair(dimension, law, lower, upper));
      CHECK(run["sink"].back() == within(1e-3, 1e6 / 10e9));
      CHECK(unevenness(run) < 1e-3);
      worst = std::max(worst, unevenness(run));
    }
  }
  validate_between("Meshes that do not match: unevenness of a uniform pressure", "Statics", worst,
                   0, 1e-3);
}

TEST_CASE("it crosses a joint between two rings too") {
  CHECK(unevenness(SceneRun(
            pressed_pair(2, dry_law, "[3, 2]", "[5, 2]", ", plane: axisymmetric"))) < 1e-3);
}

TEST_CASE("sweeps alone pass a pressure from mesh to mesh") {
  Scene scene =
      pressed_pair(2, "type: coulomb, friction: 0.5, normal_stiffness: 1e11, shear_stiffness: 1e11",
                   "[3, 2]", "[4, 2]");
  scene.solver.type = SolverSettings::Type::gauss_seidel;
  const SceneRun run(std::move(scene));
  CHECK(unevenness(run) < 1e-3);
  CHECK(run["sink"].back() == within(1e-3, 1e6 / 10e9 + 1e6 / 1e11));
}

TEST_CASE("a beam of two tied layers that do not match bends as one") {
  const SceneRun run(elastic_scene(2, "type: tied", R"(bodies:
  - {name: lower, material: stone, box: {min: [0, 0], max: [2, 0.05]}, mesh: [17, 1], fixed: {x-: all}}
  - {name: upper, material: stone, box: {min: [0, 0.05], max: [2, 0.1]}, mesh: [23, 1], fixed: {x-: all}}
stages: [{name: load, steps: 1, loads: [{body: upper, face: x+, y: -10 N}]}]
probes: {sag: {displacement: upper, face: x+, along: -y}})"));
  REQUIRE(run.completed());
  const double second_moment = 0.1 * std::pow(0.1, 3) / 12;
  CHECK(run["sag"].back() == within(0.02, 10 * std::pow(2, 3) / (3 * 10e9 * second_moment)));
}

TEST_CASE("a block slides by more than its length, over a mesh or as one, at Coulomb's force") {
  for (const auto& [lower, upper] : {std::pair{"mesh: [9, 2], fixed: {y-: all}", "mesh: [5, 2]"},
                                     {"mesh: [20, 2], fixed: {y-: all}", "mesh: [3, 1]"},
                                     {"fixed: all", "mesh: [5, 2]"}}) {
    const std::string_view base = lower;
    CAPTURE(base);
    const SceneRun run(elastic_scene(2, dry_law,
                                     fmt::format(R"(bodies:
  - {{name: lower, material: stone, box: {{min: [0, 0], max: [3, 0.5]}}, {}}}
  - {{name: upper, material: stone, box: {{min: [0.1, 0.5], max: [1.1, 0.8]}}, {}}}
stages:
  - {{name: press, steps: 1, loads: [{{body: upper, face: y+, pressure: 1 MPa}}]}}
  - {{name: slide, steps: 10, motions: [{{body: upper, face: y+, x: 1.2}}]}}
probes:
  drag: {{force: lower, from: upper, along: x}}
  moment: {{reaction: lower, about: z}})",
                                                 lower, upper)));
    REQUIRE(run.completed());
    for (std::size_t step = 1; step <= 10; ++step) {
      CHECK(run["drag"][step] == within(0.005, 0.5 * 1e5));
    }
    // About the lower block's centre: the load is 0.3 m to its right, and the push 0.55 m above.
    CHECK(run["moment"].back() == within(0.02, 1e5 * 0.3 + 0.5e5 * 0.55));
    CHECK(run.state.energy.friction == within(0.005, 0.5e5 * 1.2));
  }
}

TEST_CASE("a meshed block on a tilting table tips about its corner") {
  const SceneRun run(parse_scene(R"(format: 1
dimension: 2
thickness: 1
materials: {stone: {density: 2000, young: 30 GPa, poisson: 0.2}}
laws: {dry: {type: coulomb, friction: 1}}
bodies:
  - {name: table, material: stone, box: {min: [-2, -1], max: [2, 0]}, fixed: all}
  - {name: block, material: stone, box: {min: [0, 0], max: [0.4, 1]}, mesh: [2, 3]}
contacts: [{between: [table, block], law: dry}]
stages: [{name: tilt, steps: 10, gravity: [9.81, -9.81]}]
)"));
  CHECK(run.outcome.status == Status::collapsed);
  CHECK(run.outcome.fraction == within(0.01, 0.4));
}

}  // namespace
}  // namespace quoin
