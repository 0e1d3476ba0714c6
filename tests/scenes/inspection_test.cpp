#include "scenes/inspection.h"

#include <fmt/format.h>

#include "scenes/scene.h"
#include "tests/core/shapes/shape_checks.h"

namespace quoin {
namespace {

using Sentences = std::vector<std::string>;

Sentences findings(const Model& model) { return describe(inspect(model, Contacts(model)), model); }

/// What is found in a 2D scene of a fixed `base` below y = 0 and some more bodies.
Sentences findings_on_base(const std::vector<std::string>& bodies,
                           std::string_view rule = "law: dry") {
  return findings(parse_scene(fmt::format(R"(format: 1
dimension: 2
thickness: 1
materials: {{m: {{density: 1}}}}
laws: {{dry: {{type: coulomb, friction: 1}}}}
bodies:
  - {{material: m, name: base, box: {{min: [-5, -1], max: [5, 0]}}, fixed: all}}
  - {{material: m, {}}}
contacts: [{{between: ["*", "*"], {}}}]
stages: [{{name: rest, steps: 1}}])",
                                          fmt::join(bodies, "}\n  - {material: m, "), rule))
                      .model);
}

std::string box(std::string_view name, double left, double bottom, double height = 1) {
  return fmt::format("name: {}, box: {{min: [{}, {}], max: [{}, {}]}}", name, left, bottom,
                     left + 1, bottom + height);
}

std::string near_miss(std::string_view how, double millimetres) {
  return fmt::format(
      "near miss: 'base' and 'a' {0} by up to {1} mm, so their joint does not start closed; `gap: "
      "{1} mm` would close it",
      how, millimetres);
}

TEST_CASE("a block in the air is loose, and a near miss if it is low") {
  CHECK(findings_on_base({box("a", 0, 0.5)}) == Sentences{"'a' touches nothing"});
  CHECK(findings_on_base({box("a", 0, 0.005)}) ==
        Sentences{"'a' touches nothing", near_miss("are apart", 5)});
  CHECK(findings_on_base({box("a", 0, 0.005)}, "law: dry, gap: 5 mm").empty());
  CHECK(findings_on_base({box("a", 0, 1e-4)}).empty());
}

TEST_CASE("a joint that is within the gap at one end only is a near miss") {
  CHECK(findings_on_base({"name: a, vertices: [[0, 0], [1, 0.0003], [1, 1], [0, 1]]"}) ==
        Sentences{near_miss("are apart", 0.3)});
  CHECK(findings_on_base({box("a", 0, 0) + ", rotate: {angle: 5 deg}"}).empty());
}

TEST_CASE("an overlap is given with its depth, unless the bodies may pass through each other") {
  CHECK(findings_on_base({box("a", 0, 0), box("b", 0.75, 0)}) ==
        Sentences{"'a' and 'b' overlap by 250 mm"});
  CHECK(findings_on_base({box("a", 0, -0.002)}) == Sentences{near_miss("overlap", 2)});
  CHECK(findings_on_base({box("a", 0, -0.02)}) == Sentences{"'base' and 'a' overlap by 20 mm"});
  CHECK(findings_on_base({box("a", 0, -0.5)}, "law: none") == Sentences{"'a' touches nothing"});
}

TEST_CASE("corner neighbours, wide joints and faces with a shim between them are no near misses") {
  CHECK(findings_on_base({box("a", 0, 0), box("b", 1, 0, 1.002), box("c", 0.999, 1.002)}).empty());
  CHECK(findings_on_base({box("a", 0, 0), box("b", 1.025, 0)}).empty());
  CHECK(findings_on_base({box("shim", 0, 0, 0.007), box("a", 0, 0.007)}).empty());
  CHECK(findings_on_base({box("a", 0, 0, 0.001), box("b", 0, 0.001, 0.001)}).empty());
}

TEST_CASE("the examples have nothing to report") {
  int count = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(QUOIN_SOURCE_DIR "/scenes/examples")) {
    if (entry.path().extension() != ".yaml") continue;
    CAPTURE(entry.path());
    CHECK(fmt::to_string(fmt::join(findings(load_scene(entry.path()).model), "\n")) == "");
    ++count;
  }
  CHECK(count > 10);
}

}  // namespace
}  // namespace quoin
