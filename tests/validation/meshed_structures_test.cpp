#include <numbers>

#include "core/meshes/meshing.h"
#include "tests/scenes/reading.h"
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

/// Timoshenko's sag of the example's cantilever, with a shear area of 5/6.
double cantilever_sag() {
  const double load = 100;
  const double young = 20e9;
  const double area = 0.2 * 0.1;
  return load * 8 / (3 * young * area * 0.01 / 12) + load * 2 / (young / 2.4 * area * 5 / 6);
}

/// The same beam as a Gmsh file, with every cell of a grid cut in two: triangles, or prisms.
std::string halved_beam(int dimension) {
  std::vector<Vector3> corners;
  for (int i = 0; i < 1 << dimension; ++i)
    corners.emplace_back(2 * (i & 1), 0.1 * (i >> 1 & 1), 0.2 * (i >> 2));
  const LinearMesh grid = grid_cells(corners, {20, 1, 1});
  std::string text =
      fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n", grid.nodes.size());
  int tag = 0;
  for (const Vector3& node : grid.nodes)
    text += fmt::format("{} {} {} {}\n", ++tag, node.x(), node.y(), node.z());
  text += fmt::format("$EndNodes\n$Elements\n{}\n", 2 * grid.cells.size());
  for (const Corners& cell : grid.cells) {
    for (const Loop& half : {Loop{0, 1, 2, 4, 5, 6}, Loop{0, 2, 3, 4, 6, 7}}) {
      text += fmt::format("{} {} 0", ++tag, dimension == 2 ? 2 : 6);
      for (int i = 0; i < 3 * (dimension - 1); ++i) text += fmt::format(" {}", cell[half[i]] + 1);
      text += '\n';
    }
  }
  return text + "$EndElements\n";
}

double sag_of_beam(int dimension, const std::string& shape) {
  const reading::Folder folder;
  folder.write("beam.msh", halved_beam(dimension));
  const SceneRun run(folder.load(fmt::format(R"(format: 1
dimension: {}
gravity: 0
materials: {{stone: {{density: 2400, young: 20 GPa, poisson: 0.2}}}}
bodies: [{{name: beam, material: stone, {}}}]
stages:
  - steps: 1
    motions: [{{body: beam, face: x-, x: 0, y: 0{}}}]
    loads: [{{body: beam, face: x+, y: -100}}]
probes: {{sag: {{displacement: beam, face: x+, along: -y}}}})",
                                             dimension, shape, dimension == 2 ? "" : ", z: 0")));
  REQUIRE(run.completed());
  return run["sag"].back();
}

TEST_CASE("a cantilever sags as beam theory says, in every kind of element") {
  const SceneRun run(example("cantilever"));
  REQUIRE(run.completed());
  CHECK(run["moment"].back() == within(1e-3, 200));
  for (const auto& [elements, sag] : std::vector<std::pair<std::string, double>>{
           {"20 by 2 quadrangles", run["sag"].back()},
           {"20 hexahedra",
            sag_of_beam(3, "box: {min: [0, 0, 0], max: [2, 0.1, 0.2]}, mesh: [20, 1, 1]")},
           {"40 triangles", sag_of_beam(2, "thickness: 0.2, file: beam.msh")},
           {"120 tetrahedra", sag_of_beam(3, "file: beam.msh")}}) {
    validate("Cantilever `cantilever`, " + elements + ": sag, mm", "Timoshenko's beam", 1e3 * sag,
             1e3 * cantilever_sag(), 0.02);
  }
}

TEST_CASE("two rings from a Gmsh file share a pressure as Lamé's solution says") {
  // A ring's radial displacement at r, in plane strain, under pressures inside and outside.
  const auto swell = [](double young, double poisson, double a, double b, double inside,
                        double outside, double r) {
    return (1 + poisson) / young / (b * b - a * a) *
           ((1 - 2 * poisson) * (inside * a * a - outside * b * b) * r +
            (inside - outside) * a * a * b * b / r);
  };
  const double between =
      swell(30e9, 0.2, 1.2, 1.5, 0, 200e3, 1.2) /
      (swell(5e9, 0.15, 1, 1.2, 0, 1, 1.2) - swell(30e9, 0.2, 1.2, 1.5, 1, 0, 1.2));
  const SceneRun run(example("shaft_lining"));
  REQUIRE(run.completed());
  validate("Shaft `shaft_lining`: thrust in the brickwork, kN", "Lamé's thick rings",
           run["brick_thrust"].back() / 1e3, 1.2 * between / 1e3, 0.01);
  validate("Shaft `shaft_lining`: closure, µm", "Lamé's thick rings", 1e6 * run["closure"].back(),
           -1e6 * swell(5e9, 0.15, 1, 1.2, 0, between, 1.1), 0.01);
  CHECK(run["brick_thrust"].back() + run["concrete_thrust"].back() == within(1e-3, 300e3));
  CHECK(run["brick_stress"].back() == within(0.02, -1.2 * between / 0.2));
}

TEST_CASE("a stiff meshed arch hinges on its true edges, with one element through its depth") {
  const auto tilted = [](const std::string& ring) {
    return SceneRun(parse_scene(fmt::format(R"(format: 1
dimension: 2
thickness: 1
materials: {{stone: {{density: 2000, young: 200 GPa, poisson: 0.2}}}}
laws: {{dry: {{type: coulomb, friction: 2}}}}
bodies: [{{name: arch, material: stone, mesh: [2, 1], arch: {{centre: [0, 0], radius: 10, abutments: true, {}}}}}]
contacts: [{{between: ["*", "*"], law: dry}}]
stages: [{{steps: 1}}, {{steps: 10, gravity: [9.81, -9.81]}}])",
                                            ring)));
  };
  const SceneRun oppenheim = tilted("depth: 1.5, angle: 157.5 deg, voussoirs: 7");
  REQUIRE(oppenheim.stages_completed == 1);
  validate("Arch `arch_tilt`, 7 voussoirs of 200 GPa, meshed 2 by 1: collapse, g", "limit analysis",
           oppenheim.outcome.fraction, 0.3736, 0.008);
  // Its Gauss points span 0.087 R, which is less than Milankovitch's least thickness.
  CHECK(tilted("depth: 1.5, voussoirs: 15").stages_completed == 1);
}

TEST_CASE("a meshed ring under a pressure inside has the stresses of Lamé's tube") {
  const SceneRun run(parse_scene(R"(format: 1
dimension: 2
gravity: 0
materials: {stone: {density: 2000, young: 20 GPa, poisson: 0.2}}
bodies: [{name: tube, material: stone, box: {min: [1, 0], max: [2, 1]}, mesh: [8, 1], plane: axisymmetric, fixed: [y]}]
stages: [{steps: 1, loads: [{body: tube, face: x-, pressure: 3 MPa}]}]
probes:
  hoop: {stress: tube, component: zz, at: [1.5, 0.5]}
  stretch: {strain: tube, component: zz, at: [1.5, 0.5]}
  end: {reaction: tube, face: y+, along: y})"));
  REQUIRE(run.completed());
  const double hoop = 1e6 * (1 + 4 / 2.25);
  const double radial = 2e6 - hoop;
  CHECK(run["hoop"].back() == within(0.01, hoop));
  CHECK(run["stretch"].back() == within(0.01, (hoop - 0.2 * (radial + 0.4e6)) / 20e9));
  CHECK(run["end"].back() == within(0.01, 0.4e6 * 3 * std::numbers::pi));
}

TEST_CASE("Yu's wallette has the paper's peak, and friction for its residual") {
  for (const double pressure : {0.2, 0.4, 0.65}) {
    const SceneRun run(example("wallette", {fmt::format("pressure={} MPa", pressure)}));
    REQUIRE(run.completed());
    const std::string name = fmt::format("Wallette `wallette` under {} MPa: ", pressure);
    const std::vector<double>& stress = run["shear_stress"];
    const double peak = run.peak("shear_stress") / 1e6;
    if (pressure == 0.4) {
      validate(name + "peak, MPa", "Yu 2024, Table 2; 0.550 was measured", peak, 0.540, 0.02);
    } else {
      validate(name + "peak, MPa", "cohesion plus friction, Yu 2024, Table 1", peak,
               0.2295 + 0.77 * pressure, 0.02);
    }
    validate(name + "residual, MPa", "friction, Yu 2024, section 3.1", stress.back() / 1e6,
             0.77 * pressure, 0.005);
    CHECK(run.imbalance() < 0.01);
  }
}

}  // namespace
}  // namespace quoin
