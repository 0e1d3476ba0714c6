#include <cmath>

#include "tests/scenes/reading.h"

namespace quoin::reading {
namespace {

Vector6 total_load(const Stage& stage, int body, double time) {
  Vector6 total = Vector6::Zero();
  for (const Load& load : stage.loads) {
    if (load.body == body) total += load.wrench * load.value.at(time);
  }
  return total;
}

std::vector<Stage> stages_of(const std::string& list) {
  return parse_scene(two_piers + "stages:\n" + list).stages;
}

Scene shaken(const Folder& folder, const std::string& signal) {
  return folder.load(
      two_piers + "stages: [{type: dynamic, duration: 9, step: 1, ground: {x: " + signal + "}}]\n");
}

}  // namespace

TEST_CASE("a load stays on until it is named again, and then goes on from its value") {
  const auto stages = stages_of(
      "  - {steps: 4, duration: 2, loads: [{body: pier_a, x: 10, y: -4, rz: 3 kN m}]}\n"
      "  - {steps: 1}\n"
      "  - {steps: 1, loads: [{body: pier_a, x: [20, 0]}]}\n"
      "  - {steps: 1}\n");
  CHECK(stages[0].step == 0.5);
  CHECK(total_load(stages[0], 1, 1) == Vector6(5, -2, 0, 0, 0, 1500));
  CHECK(total_load(stages[1], 1, 0) == Vector6(10, -4, 0, 0, 0, 3000));
  CHECK(total_load(stages[2], 1, 0.25) == Vector6(15, -4, 0, 0, 0, 3000));
  CHECK(total_load(stages[2], 1, 0.75) == Vector6(10, -4, 0, 0, 0, 3000));
  CHECK(total_load(stages[3], 1, 0.5) == Vector6(0, -4, 0, 0, 0, 3000));
}

TEST_CASE("blocks that can move share a force by mass, and the loads of one stage add") {
  const auto stages = stages_of(
      "  - {steps: 1, loads: [{body: \"*\", x: 400}, {body: pier_a, x: 7}]}\n"
      "  - {steps: 1, loads: [{body: pier_b, x: 0}]}\n");
  CHECK(total_load(stages[0], 0, 1).isZero());
  CHECK(total_load(stages[0], 1, 1)[0] == about(107));
  CHECK(total_load(stages[0], 2, 1)[0] == about(300));
  CHECK(total_load(stages[1], 1, 0.5)[0] == about(107));
  CHECK(total_load(stages[1], 2, 0.5)[0] == about(150));
}

TEST_CASE("a pressure pushes on the face as it was drawn") {
  const Stage stage = parse_scene(space_head +
                                  "  - {name: a, material: stone, box: {min: [0, 0, 0], max: [1, "
                                  "2, 3]}, rotate: {angle: 120 deg}}\n"
                                  "  - {name: wedge, material: stone, vertices: [[0, 0, 0], [3, 0, "
                                  "0], [0, 0, 3], [0, 2, 0], [3, 2, 0], [0, 2, 3]]}\n"
                                  "stages: [{steps: 1, loads: [{body: a, face: x-, pressure: 10}, "
                                  "{body: wedge, face: z-, pressure: 10}]}]\n")
                          .stages.at(0);
  CHECK(stage.loads.at(0).turns_with_body);
  CHECK(total_load(stage, 0, 1).isApprox(Vector6(-30, 30 * std::sqrt(3), 0, 0, 0, 0)));
  // The base's centre lies 0.5 m along x from the wedge's.
  CHECK(total_load(stage, 1, 1).isApprox(Vector6(0, 0, 60, 0, -30, 0)));
}

TEST_CASE(
    "a pressure on a wall acts on its outer blocks, and on each body that a pattern selects") {
  const Stage stage = parse_scene(two_piers +
                                  "  - {name: wall, material: stone, wall: {origin: [4, 0], "
                                  "length: 2, courses: 2, block: [1, 1], bond: stack}}\n"
                                  "stages: [{steps: 1, loads: [{body: wall, face: y+, pressure: "
                                  "8}, {body: \"pier_*\", face: y+, pressure: 2}]}]\n")
                          .stages.at(0);
  const std::array expected{0, -1, -1, 0, 0, -4, -4};
  for (int body = 0; body < 7; ++body) CHECK(total_load(stage, body, 1)[1] == expected[body]);
}

TEST_CASE("a motion passes its turning points, then holds until it is freed") {
  const auto stages = stages_of(
      "  - {steps: 1, duration: 6, motions: [{body: pier_a, x: [2 mm, 0, -4 mm]}, {body: base, y: "
      "-1}]}\n"
      "  - {steps: 1, gravity: [1 g, -1 g]}\n"
      "  - {steps: 1, motions: [{body: pier_a, x: free}]}\n");
  REQUIRE(stages[0].motions.size() == 2);
  CHECK(stages[0].motions[0].dof == 1);
  CHECK(stages[0].motions[0].value.at(3) == -0.5);
  const Curve& path = stages[0].motions[1].value;
  CHECK(path.at(0) == 0);
  CHECK(path.at(2) == about(0.002));
  CHECK(path.at(5) == about(-0.002));
  CHECK(stages[1].motions.at(1).body == 1);
  CHECK(stages[1].motions.at(1).value.at(1) == 0);
  CHECK(stages[1].gravity == Vector3(9.81, -9.81, 0));
  REQUIRE(stages[2].motions.size() == 1);
  CHECK(stages[2].motions[0].body == 0);
}

TEST_CASE("a table drives a load or a motion, and leaves its value at the stage's end") {
  const Folder folder;
  folder.write("force.csv", "time [s];force [kN]\n1;2,0\n3;6,0\n");
  folder.write("offset.csv", "0,1\n1,2\n");
  const Scene scene = folder.load(two_piers +
                                  "stages: [{steps: 1, duration: 2, loads: [{body: pier_a, x: "
                                  "{file: force.csv, scale: -1}}]}, {steps: 1}]\n");
  CHECK(total_load(scene.stages[0], 1, 0.5)[0] == about(-1000));
  CHECK(total_load(scene.stages[1], 1, 0)[0] == about(-4000));
  check_says(scene.warnings.at(0), "takes only the first 2 s");
  CHECK(scene.inputs.at(0).filename() == "force.csv");

  const auto driven_by = [&](const std::string& file) {
    return complaint([&] {
      folder.load(two_piers + "stages: [{steps: 1, motions: [{body: pier_a, x: {file: " + file +
                  "}}]}]\n");
    });
  };
  check_says(driven_by("force.csv"), "expected values in a unit such as m, found 'kN'");
  check_says(driven_by("offset.csv"), "expected 0 at time 0, found 1 m");
}

TEST_CASE("the ground follows a record in its unit, and is still afterwards") {
  const Folder folder;
  folder.write(
      "a.AT2",
      "PEER\nMADE UP\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 2, DT= 1 SEC\n.1 .2\n");
  folder.write("v.VT2",
               "PEER\nMADE UP\nVELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 2, DT= 1 SEC\n.1 .2\n");
  folder.write("bare.txt", "2 100\n3 200\n");
  const Curve record = shaken(folder, "{file: a.AT2, scale: 2}").stages[0].ground[0];
  CHECK(record.at(1) == about(0.4 * 9.81));
  CHECK(record.at(2) == 0);
  const Curve late = shaken(folder, "{file: bare.txt, unit: cm/s^2}").stages[0].ground[0];
  CHECK(late.at(0.5) == 0);
  CHECK(late.at(3) == about(2));
  CHECK(shaken(folder, "{sine: {amplitude: 0.5 g, period: 4}}").stages[0].ground[0].at(1) ==
        about(4.905));
  check_says(complaint([&] { shaken(folder, "{file: v.VT2}"); }), "found 'cm/s'");
  check_says(complaint([&] { shaken(folder, "{file: a.AT2, unit: cm/s^2}"); }),
             "the file gives its values in 'g'");
}

}  // namespace quoin::reading
