// Faults of geometry that users of other engines have reported.
#include <unistd.h>

#include <fstream>

#include "scenes/inspection.h"
#include "tests/core/shapes/shape_checks.h"
#include "tests/scenes/imports/cad_files.h"
#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

/// A CAD file that lasts as long as the test.
struct CadFile {
  CadFile(std::string_view extension, const std::string& bytes)
      : path(std::filesystem::temp_directory_path() /
             fmt::format("quoin-{}.{}", getpid(), extension)) {
    std::ofstream(path, std::ios::binary) << bytes;
  }
  ~CadFile() { std::filesystem::remove(path); }

  std::string key() const { return fmt::format("file: '{}'", path.string()); }

  std::filesystem::path path;
};

/// The state after the first `count` stages, all of which must complete.
State state_after(const Scene& scene, std::size_t count = 1) {
  Simulation simulation(scene.model, scene.solver);
  for (const Stage& stage : std::span(scene.stages).first(count)) {
    REQUIRE(simulation.run(stage).status == Status::completed);
  }
  return simulation.state();
}

TEST_CASE("a cube seated in an L-shaped block loads both faces") {
  const CadFile seat("obj",
                     obj_text(prism_faces({{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}, 1)));
  const Scene scene =
      stone_scene({"name: seat, fixed: all, " + seat.key(),
                   "name: cube, box: {min: [1, 0, 1], max: [2, 1, 2]}"},
                  "gravity: [-0.5 g, 0, -1 g]\n" + settle, "type: coulomb, friction: 0");
  const State state = state_after(scene);
  REQUIRE(state.contacts.joints().size() == 2);
  for (const Joint& joint : state.contacts.joints()) {
    const bool is_bed = joint.points[0].attachment.axes(0, 2) > 0.5;
    CHECK((joint.force / cube_weight - (is_bed ? Vector3(0, 0, 1) : Vector3(0.5, 0, 0))).norm() <
          1e-3);
  }
}

TEST_CASE("two cubes of twelve triangles behave as two boxes do") {
  const CadFile cubes("stl", stl_binary(cube_triangles({{0, 0, 0}, {0, 0, 1}})));
  const std::string rest = "gravity: [0.2 g, 0.1 g, -1 g]\n" + settle;
  const std::string law =
      "type: coulomb, friction: 0.6, normal_stiffness: 1e9, shear_stiffness: 4e8";
  const State read = state_after(stone_scene({ground, "name: cubes, " + cubes.key()}, rest, law));
  const State drawn =
      state_after(stone_scene({ground, "name: a, box: {min: [0, 0, 0], max: [1, 1, 1]}",
                               "name: b, box: {min: [0, 0, 1], max: [1, 1, 2]}"},
                              rest, law));
  CHECK(read.contacts.points_made() == 8);
  CHECK(read.poses[2].displacement.isApprox(drawn.poses[2].displacement, 1e-3));
  CHECK(read.poses[2].rotation.isApprox(drawn.poses[2].rotation, 1e-3));
}

/// A slope of 1 in 5 through the origin in 72 triangles, with bumps of the given height.
Polygons slope_faces(double bumps) {
  const auto top = [=](int i, int j) {
    return Vector3(0.3 * i, 0.3 * j, 0.06 * i - bumps * ((i * i + 2 * j * j + i * j) % 3));
  };
  const auto foot = [&](int i, int j) { return Vector3(0.3 * i, 0.3 * j, -1); };
  Polygons faces{{foot(-3, -3), foot(-3, 3), foot(3, 3), foot(3, -3)}};
  for (int i = -3; i < 3; ++i) {
    for (int j = -3; j < 3; ++j) {
      faces.push_back({top(i, j), top(i + 1, j), top(i + 1, j + 1)});
      faces.push_back({top(i, j), top(i + 1, j + 1), top(i, j + 1)});
    }
    for (const int side : {-3, 3}) {
      faces.push_back({top(i, side), top(i + 1, side), foot(i + 1, side), foot(i, side)});
      faces.push_back({top(side, i), top(side, i + 1), foot(side, i + 1), foot(side, i)});
    }
  }
  return faces;
}

TEST_CASE("a stone of 20 vertices comes to rest on a triangulated slope, and does not sink") {
  std::vector<std::string> vertices;
  for (int i = 0; i < 20; ++i) {
    const double radius = i % 2 == 0 ? 0.4 : 0.3;
    const double x = 0.05 + radius * std::cos(0.314 * i);
    vertices.push_back(fmt::format("[{}, {}, {}]", x, 0.08 + radius * std::sin(0.314 * i),
                                   0.2 * x + 0.2 * (i % 2)));
  }
  for (const double bumps : {0.0, 0.01}) {
    CAPTURE(bumps);
    const CadFile slope("obj", obj_text(slope_faces(bumps), 6));
    const Scene scene =
        stone_scene({"name: slope, fixed: all, " + slope.key(),
                     fmt::format("name: stone, vertices: [{}]", fmt::join(vertices, ", "))},
                    "stages: [{name: land, type: dynamic, duration: 1, step: 1 ms}, {name: rest, "
                    "type: dynamic, duration: 1, step: 1 ms}]");
    const Body& stone = scene.model.bodies[1];
    REQUIRE(stone.shape->pieces[0].vertices.size() == 20);
    const Vector3 landed = state_after(scene).poses[1].displacement;
    const State state = state_after(scene, 2);
    CHECK(landed.norm() < 1e-6 + 2 * bumps);
    CHECK((state.poses[1].displacement - landed).norm() < 1e-6);
    CHECK(state.reactions[0].z() + state.loads[0].z() == within(1e-3, 9.81 * stone.mass()));
  }
}

TEST_CASE("a bonded cantilever holds across a hairline, and a wider gap is reported") {
  const auto cantilever = [](double gap) {
    std::vector<std::string> blocks;
    for (int i = 0; i < 4; ++i) {
      const double x = i * (0.2 + gap);
      blocks.push_back(fmt::format("name: b{}, box: {{min: [{}, 0, 0], max: [{}, 0.2, 0.2]}}{}", i,
                                   x, x + 0.2, i == 0 ? ", fixed: all" : ""));
    }
    return stone_scene(blocks, settle, "type: tied");
  };
  for (const double gap : {0.0, 5e-5}) {
    const Scene scene = cantilever(gap);
    const State state = state_after(scene);
    CHECK(state.poses[3].displacement.norm() < 1e-6);
    CHECK(state.contacts.joints()[0].force.z() == within(1e-3, 3 * 0.008 * cube_weight));
    CHECK(inspect(scene.model, Contacts(scene.model)).near_misses.empty());
  }
  const Model apart = cantilever(5e-3).model;
  const Inspection inspection = inspect(apart, Contacts(apart));
  CHECK(inspection.loose == std::vector{1, 2, 3});
  REQUIRE(inspection.near_misses.size() == 3);
  CHECK(inspection.near_misses[0].distance == within(1e-9, 5e-3));
}

TEST_CASE("a face index past the end of an OBJ file names the block and the line") {
  const CadFile file("obj", "o keystone\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n");
  CHECK_THROWS_WITH_AS(stone_scene({"name: vault, " + file.key()}, settle),
                       doctest::Contains(".obj:5: block 'keystone'"), InputError);
}

TEST_CASE("a bed joint with one corner 0.05 mm high carries its block in place") {
  Polygons triangles = cube_triangles({Vector3::Zero()});
  std::vector<std::string> vertices;
  for (auto& triangle : triangles) {
    for (Vector3& corner : triangle) {
      if (corner == Vector3(1, 1, 0)) corner.z() = 5e-5;
      vertices.push_back(fmt::format("[{}]", fmt::join(corner, ", ")));
    }
  }
  const CadFile file("stl", stl_text(triangles));
  for (const std::string& shape :
       {file.key(), fmt::format("vertices: [{}]", fmt::join(vertices, ", "))}) {
    const State state = state_after(
        stone_scene({ground, "name: block, " + shape}, "gravity: [0.3 g, 0.3 g, -1 g]\n" + settle));
    CHECK(state.poses[1].displacement.norm() < 1e-6);
    CHECK(state.reactions[0].z() + state.loads[0].z() == within(1e-3, cube_weight));
  }
}

TEST_CASE("the example of each builder stands, and its supports carry its weight") {
  for (const char* name : {"flemish_wall", "barrel_vault", "dome", "column", "gateway"}) {
    CAPTURE(std::string(name));
    const Scene scene = example(name);
    const State state = state_after(scene);
    double unbalanced = 0;
    double weight = 0;
    for (int i = 0; i < std::ssize(scene.model.bodies); ++i) {
      unbalanced += state.reactions[i].z() - 9.81 * scene.model.bodies[i].mass();
      if (!scene.model.is_fixed(i)) weight += 9.81 * scene.model.bodies[i].mass();
      CHECK(state.poses[i].displacement.norm() < 1e-5);
    }
    CHECK(std::abs(unbalanced) < 1e-3 * weight);
  }
}

TEST_CASE("a column of drums topples when its weight passes the edge of its foot") {
  const Scene scene = example("column");
  Simulation simulation(scene.model, scene.solver);
  simulation.run(scene.stages[0]);
  const StageOutcome tilt = simulation.run(scene.stages[1]);
  const double foot = 0.55;
  const double top = 0.425;
  const double centre_height = 6.0 / 4 * (square(foot) + 2 * foot * top + 3 * square(top)) /
                               (square(foot) + foot * top + square(top));
  CHECK(tilt.status == Status::collapsed);
  CHECK(0.5 * tilt.fraction == within(3e-3, foot / centre_height));
}

}  // namespace
}  // namespace quoin
