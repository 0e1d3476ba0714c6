#include "scenes/files/text.h"
#include "scenes/scene_keys.h"
#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("output and solver settings are read, and default to those of the engine") {
  const Scene plain = parse_scene(two_piers);
  CHECK(plain.output.contacts == OutputSettings{}.contacts);
  CHECK(plain.output.frames == OutputSettings{}.frames);
  CHECK(plain.solver.type == SolverSettings{}.type);
  CHECK_FALSE(plain.solver.tolerance);

  const Scene tuned = parse_scene(two_piers +
                                  "output: {contacts: 0, frames: 7}\nsolver: {type: gauss_seidel, "
                                  "tolerance: 1e-6, max_iterations: 1e4}\n");
  CHECK(tuned.output.contacts == 0);
  CHECK(tuned.output.frames == 7);
  CHECK(tuned.solver.type == SolverSettings::Type::gauss_seidel);
  CHECK(tuned.solver.tolerance == 1e-6);
  CHECK(tuned.solver.max_iterations == 10000);
}

TEST_CASE("a scene may be pasted from a page or saved in a code page") {
  CHECK(parse_scene(replaced(two_piers, " ", "\u00A0") + "title:\n").model.bodies.size() == 3);
  const Scene scene = Folder().load(two_piers +
                                    "title: Cath\xE9"
                                    "drale\n");
  CHECK(scene.title == "Cathédrale");
  check_says(scene.warnings.at(0), "read as Windows-1252");
}

TEST_CASE("every shipped scene is read without a warning") {
  int count = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(QUOIN_SOURCE_DIR "/scenes/examples")) {
    if (entry.path().extension() != ".yaml") continue;
    CAPTURE(entry.path());
    const Scene scene = load_scene(entry.path());
    CHECK(scene.warnings == std::vector<std::string>{});
    CHECK_FALSE(scene.title.empty());
    ++count;
  }
  CHECK(count >= 9);
}

TEST_CASE("the scene in the guide is read without a warning") {
  const std::string guide = read_text(QUOIN_SOURCE_DIR "/docs/reference/scenes.md");
  const std::size_t start = guide.find("format: 1");
  const Scene scene = parse_scene(guide.substr(start, guide.find("```", start) - start));
  CHECK(scene.warnings == std::vector<std::string>{});
}

TEST_CASE("the reference page is current") {
  const std::filesystem::path page = QUOIN_SOURCE_DIR "/docs/scene-reference.md";
  if (std::getenv("QUOIN_UPDATE_DOCS") != nullptr) std::ofstream(page) << scene_reference();
  const bool current = read_text(page) == scene_reference();
  CHECK_MESSAGE(current, "run this test with QUOIN_UPDATE_DOCS=1 to write the page again");
}

}  // namespace quoin::reading
