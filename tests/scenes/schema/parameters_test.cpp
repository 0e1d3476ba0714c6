#include "tests/scenes/reading.h"

namespace quoin::reading {
namespace {

const std::string scene_with_parameters =
    plane_head +
    "  - {name: a, material: stone, box: {min: [-$half, 0], max: [$half, $height]}, translate: "
    "-$shift}\n"
    "parameters: {half: 50 cm, height: $half, shift: [1, -2], spare: 0}\n"
    "title: $5 a brick\n"
    "stages: [{steps: 1}]\n";

}  // namespace

TEST_CASE("parameters stand for values, lists and other parameters") {
  const Scene scene = parse_scene(scene_with_parameters);
  CHECK(scene.model.bodies[0].mass() == about(500));
  CHECK(scene.model.bodies[0].centre.isApprox(Vector3(-1, 2.25, 0)));
  CHECK(scene.title == "$5 a brick");
  CHECK(scene.text == scene_with_parameters);
  CHECK(scene.warnings.empty());
}

TEST_CASE("the text as run gives the same scene without its overrides") {
  const Scene scene = parse_scene(scene_with_parameters, {"half=2 m", "shift=[0, 1 m]"});
  for (const Scene& each : {scene, parse_scene(scene.text)}) {
    CHECK(each.model.bodies[0].mass() == about(8000));
    CHECK(each.model.bodies[0].centre.norm() < 1e-15);
  }
}

TEST_CASE("a bad override is traced to the command line") {
  const auto says = [](const std::string& assignment, const std::string& part) {
    check_says(complaint_about(scene_with_parameters, {assignment}), part);
  };
  says("hlaf=1", "unknown parameter 'hlaf'; did you mean 'half'?");
  says("half", "expected NAME=VALUE");
  says("shift=[1, 2", "--set shift=[1, 2: not valid YAML");
  says("height=2 kg", "wrong dimension (from --set height)");
  says("half=$height", "refers to itself");
  says("height=$hafl", "scene.yaml:7: bodies[0].box.max[1]: unknown parameter 'hafl'");
  says("height=2*$half", "a parameter stands for a whole value");
  check_says(parse_scene(scene_with_parameters, {"spare=1"}).warnings.at(0), "nothing uses");
}

TEST_CASE("aliases and merges repeat a body") {
  const Scene scene =
      parse_scene(plane_head +
                  "  - &first {name: a, material: stone, box: {min: [0, 0], max: [1, 1]}}\n"
                  "  - {<<: *first, name: b, translate: [0, 1]}\n");
  CHECK(scene.model.bodies.at(1).name == "b");
  CHECK(scene.model.bodies.at(1).centre.y() == about(1.5));
}

}  // namespace quoin::reading
