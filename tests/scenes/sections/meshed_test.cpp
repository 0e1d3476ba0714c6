#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "core/meshes/face_shape.h"
#include "scenes/files/text.h"
#include "tests/scenes/reading.h"

namespace quoin::reading {
namespace {

std::string meshed_head(int dimension) {
  return fmt::format(
      "format: 1\ndimension: {}\n{}\nmaterials: {{stone: {{density: 2000, young: 1 GPa, poisson: "
      "0.2}}}}\nbodies:\n",
      dimension, dimension == 2 ? "thickness: 0.5" : "");
}

/// Six lines: a beam of 4 m by 1 m, in 4 by 2 elements. `more` are further keys of it.
std::string meshed_beam(const std::string& more = "") {
  return meshed_head(2) +
         "  - {name: beam, material: stone, box: {min: [0, 0], max: [4, 1]}, mesh: [4, 2]" + more +
         "}\n";
}

Vector3 drawn_place(const Model& model, int mover) {
  const Body& body = model.bodies[model.owner(mover)];
  return body.centre + body.solid->mesh.nodes[mover - body.first_node];
}

/// The force, and the moment about the origin, of a stage's loads at a time.
Vector6 resultant_of(const Scene& scene, int stage, double time) {
  Vector6 sum = Vector6::Zero();
  for (const Load& load : scene.stages[stage].loads) {
    const Vector3 force = load.value.at(time) * load.wrench.head<3>();
    sum.head<3>() += force;
    sum.tail<3>() += drawn_place(scene.model, load.body).cross(force);
  }
  return sum;
}

/// The elements fill the block: its volume and centre, from the divergence theorem on their faces.
void check_fills(const Body& body) {
  const SolidMesh& mesh = body.solid->mesh;
  double volume = 0;
  for (const MeshFace& face : mesh.faces) {
    const std::array<Vector3, 6> forces = pressure_forces(mesh, face);
    for (int i = 0; i < face.node_count; ++i)
      volume -= forces[i].dot(mesh.nodes[face.places[i]]) / mesh.dimension();
  }
  CHECK(volume == doctest::Approx(body.shape->volume).scale(0).epsilon(1e-9));
  Vector3 centre = Vector3::Zero();
  for (int node = 0; node < body.node_count(); ++node)
    centre += body.solid->mass_shares[node] * mesh.nodes[node];
  CHECK(centre.norm() < 1e-9 * body.shape->size);
}

}  // namespace

TEST_CASE("every shape's mesh fills its blocks, and has no faces inside them") {
  const std::string ring = "radius: 3, depth: 0.4, abutments: true, ";
  for (const auto& [dimension, shape] : std::vector<std::pair<int, std::string>>{
           {2, "box: {min: [1, 2], max: [3, 7]}"},
           {2, "vertices: [[0, 0], [2, 0], [1, 3]]"},
           {2, "vertices: [[0, 0], [2, 0], [3, 1], [1, 3], [-1, 1]]"},
           {2, "wall: {origin: [0, 0], length: 1.1, courses: 2, block: [0.4, 0.2]}"},
           {2, "arch: {" + ring + "centre: [0, 0], voussoirs: 5}"},
           {2, "column: {origin: [0, 0], height: 3, drums: 2, diameter: 1, top_diameter: 0.7}"},
           {3, "box: {min: [1, 2, 0], max: [3, 7, 1]}"},
           {3, "vertices: [[0, 0, 0], [2, 0, 0], [0, 3, 0], [0, 0, 1]]"},
           {3, "vertices: [[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 0.5, 2]]"},
           {3,
            "wall: {origin: [0, 0, 0], length: 1, courses: 2, block: [0.4, 0.2, 0.1], bond: "
            "flemish}"},
           {3, "arch: {" + ring + "centre: [0, 0, 0], voussoirs: 5, width: 1}"},
           {3, "barrel_vault: {" + ring + "centre: [0, 0, 0], voussoirs: 3, length: 2, blocks: 2}"},
           {3, "dome: {" + ring + "centre: [0, 0, 0], courses: 2, blocks: 4}"},
           {3,
            "column: {origin: [0, 0, 0], height: 3, drums: 2, diameter: 1, top_diameter: 0.7, "
            "sides: 7}"}}) {
    const std::string_view tried = shape;
    INFO(tried);
    const Model model =
        parse_scene(
            meshed_head(dimension) +
            fmt::format("  - {{name: a, material: stone, {}, mesh: {}, rotate: {{angle: 0.3}}}}\n",
                        shape, dimension == 2 ? "[3, 2]" : "[3, 2, 2]"))
            .model;
    for (const Body& body : model.bodies) {
      REQUIRE((body.solid == nullptr) == body.fixed.all());
      if (!body.solid) continue;
      check_fills(body);
      const SolidMesh& mesh = body.solid->mesh;
      CHECK(std::ranges::all_of(mesh.faces, [&](const MeshFace& face) {
        return std::ranges::any_of(body.shape->surface, [&](const Face& side) {
          return std::ranges::all_of(face.nodes(), [&](int node) {
            return std::abs(side.normal.dot(mesh.nodes[node] - side.corners[0])) < 1e-9;
          });
        });
      }));
    }
  }
}

TEST_CASE("a wall's equal blocks share their elements, and a half block has half as many") {
  const std::vector<Body> bodies =
      parse_scene(meshed_head(2) +
                  "  - {name: w, material: stone, mesh: [4, 3], wall: {origin: [0, 0], length: 2, "
                  "courses: 2, block: [1, 0.5]}}\n")
          .model.bodies;
  CHECK(bodies[0].solid == bodies[3].solid);
  CHECK(bodies[0].solid->mesh.elements.size() == 12);
  CHECK(bodies[2].solid->mesh.elements.size() == 6);
}

TEST_CASE("an axisymmetric body has its ring's mass, and is held on the axis") {
  const Body cylinder = parse_scene(meshed_beam(", plane: axisymmetric")).model.bodies[0];
  CHECK(cylinder.mass() == about(2000 * std::numbers::pi * 16));
  CHECK(cylinder.centre.x() == about(8.0 / 3));
  CHECK(std::ranges::count(cylinder.fixed_nodes, Dofs{1}) == 3);
  check_says(complaint_about(meshed_beam(", plane: axisymmetric, translate: [-1, 0]")),
             "x is the radius");
}

TEST_CASE("loads on a mesh have the resultants of statics") {
  const Scene scene = parse_scene(
      meshed_beam() +
      "stages:\n"
      "  - {steps: 1, loads: [{body: beam, face: y+, pressure: 10}]}\n"
      "  - {steps: 1, loads: [{body: beam, face: x+, y: -3, rz: 7}]}\n"
      "  - {steps: 1, loads: [{body: beam, face: y+, pressure: 0}, {body: beam, x: 2, rz: 1}]}\n");
  const auto wrench = [](double x, double y, double rz) {
    return (Vector6() << x, y, 0, 0, 0, rz).finished();
  };
  CHECK(resultant_of(scene, 0, 1).isApprox(wrench(0, -20, -40), 1e-9));
  CHECK(resultant_of(scene, 1, 1).isApprox(wrench(0, -23, -40 - 12 + 7), 1e-9));
  CHECK(resultant_of(scene, 2, 0).isApprox(resultant_of(scene, 1, 1), 1e-9));
  CHECK(resultant_of(scene, 2, 1).isApprox(wrench(2, -3, -12 + 7 - 1 + 1), 1e-9));
}

TEST_CASE("a node that two faces share stays held while either holds it") {
  const Scene scene = parse_scene(meshed_beam() +
                                  "stages:\n"
                                  "  - {steps: 1, motions: [{body: beam, face: x-, x: 0, y: 0, rz: "
                                  "0}, {body: beam, face: y-, y: 1 mm}]}\n"
                                  "  - {steps: 1, motions: [{body: beam, face: y-, y: free}]}\n");
  CHECK(scene.stages[0].motions.size() == 3 + 3 + 4);
  check_says(scene.warnings.at(0), "shares with an earlier one");
  REQUIRE(scene.stages[1].motions.size() == 6);
  for (const Motion& motion : scene.stages[1].motions)
    CHECK(drawn_place(scene.model, motion.body).x() == 0);
}

TEST_CASE("supports and probes act on the nodes of a face") {
  const Scene scene = parse_scene(meshed_beam(", fixed: {x-: all, y-: [y]}") +
                                  "probes: {tip: {displacement: beam, face: x+, along: y}, root: "
                                  "{reaction: beam, face: x-, about: z}}\n");
  const Body& beam = scene.model.bodies[0];
  State state;
  state.poses.resize(scene.model.mover_count());
  state.reactions.assign(state.poses.size(), Vector6::Zero());
  for (int node = 0; node < beam.node_count(); ++node) {
    const Vector3 place = drawn_place(scene.model, beam.first_node + node);
    CHECK(beam.fixed_nodes[node][0] == (place.x() == 0));
    CHECK(beam.fixed_nodes[node][1] == (place.x() == 0 || place.y() == 0));
    state.poses[beam.first_node + node].displacement.y() = place.x() * place.y();
    state.reactions[beam.first_node + node][0] = place.y();
  }
  CHECK(scene.probes[0].read(state) == about(2));
  CHECK(scene.probes[1].read(state) == about(-0.5));
}

TEST_CASE("a material takes the keys of its type, and no others") {
  const auto with = [](const std::string& keys) {
    return complaint_about(replaced(meshed_beam(), "poisson: 0.2", keys));
  };
  CHECK(with("poisson: 0.3, type: von_mises, yield_stress: 3 MPa, hardening: [[0, 3 MPa], [1%, 4 "
             "MPa]]")
            .empty());
  check_says(with("poisson: 0.3, type: von_mises"), "missing key 'yield_stress'");
  check_says(with("poisson: 0.3, type: von_mises, yield_stress: 3 MPa, hardening: [0.01, 4 MPa]"),
             "a point [plastic strain, stress]");
  check_says(with("poisson: 0.3, yield_stress: 3 MPa"), "needs `type: von_mises`");
  check_says(with("poisson: 0.2, type: mazars, tensile_strength: 3 MPa"),
             "missing key 'tension_energy'");
  check_says(with("poisson: 0.5"), "below 0.5");
}

TEST_CASE("what a mesh cannot do is refused") {
  CHECK(complaint_about(meshed_beam(", fixed: [y, rz]")).empty());
  check_says(complaint_about(meshed_beam(", fixed: [rz]")), "have no rz");
  check_says(complaint_about(meshed_beam(", fixed: {x-: [y, rz]}")), "have no rz");
  check_says(complaint_about(meshed_beam(", fixed: {left: all}")), "unknown face 'left'");
  check_says(
      complaint_about(meshed_beam() + "stages: [{steps: 1, motions: [{body: beam, rz: 0.1}]}]"),
      "tie a rigid block");
  check_says(complaint_about(two_piers +
                             "stages: [{steps: 1, motions: [{body: pier_a, face: y+, x: 0}]}]"),
             "'pier_a' is rigid");
  const std::string box =
      meshed_head(2) + "  - {name: a, material: stone, box: {min: [0, 0], max: [1, 1]}, mesh: ";
  check_says(complaint_about(box + "[2, 2, 2]}"), "two counts");
  check_says(complaint_about(box + "[2, 0]}"), "found '0'");
  check_says(complaint_about(box + "[9999, 9999]}"), "at most 1000000 elements");
}

}  // namespace quoin::reading
