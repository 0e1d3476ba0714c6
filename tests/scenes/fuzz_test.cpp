#include "tests/scenes/fuzz.h"

#include <cmath>
#include <set>

#include "scenes/files/record.h"
#include "scenes/imports/file.h"
#include "scenes/inspection.h"
#include "scenes/law_file.h"
#include "tests/scenes/imports/cad_files.h"

namespace quoin::reading {
namespace {

const std::filesystem::path fuzzed_examples = QUOIN_SOURCE_DIR "/scenes/examples";

std::vector<std::string> yaml_files_in(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".yaml") paths.insert(entry.path());
  }
  std::vector<std::string> files;
  for (const std::filesystem::path& path : paths) files.push_back(read_bytes(path));
  return files;
}

void check_drawing(const Drawing& drawing) {
  for (const Block& block : blocks_in(drawing, 1))
    check_solid(*block.placed.shape, block.placed.centroid);
}

}  // namespace

TEST_CASE("fuzz: scenes") {
  fuzz(yaml_files_in(fuzzed_examples), 250, [](const std::string& bytes) {
    const Scene scene = parse_scene(bytes, {}, fuzzed_examples / "fuzzed.yaml", LayoutCheck::on);
    for (const Body& body : scene.model.bodies) check_solid(*body.shape, body.centre);
    const Contacts contacts(scene.model);
    for (const Inspection::Pair& overlap : inspect(scene.model, contacts).overlaps)
      CHECK(overlap.distance > 0);
  });
}

TEST_CASE("fuzz: law files") {
  fuzz(yaml_files_in(fuzzed_examples / "laws"), 40, [](const std::string& bytes) {
    const LawCurve curve = run_law_file(bytes, "fuzzed.yaml");
    CHECK(std::ranges::all_of(curve.states, [](const PointState& state) {
      return state.stress.allFinite() && state.jump.allFinite();
    }));
  });
}

TEST_CASE("fuzz: tables and records") {
  const std::vector<std::string> samples{
      "# made up\ntime [s],east [g]\n0,0.1\n0.02,-0.025\n0.04,0.5\n0.06,0\n",
      "Test 3;;\n\"t\";a;note\nms;cm/s2;\n0;1,5;x\n20;-1.002,5;\"a;b\"\n40;0,25;\n",
      "time (s) ground acc (g)\n0 1\n0.5 2e-1\n1 3\n",
      "PEER\nIN UNITS OF G\nNPTS= 5, DT= .0200 SEC\n .1000E+00-.2500D-01 .5000E+00\n 0.1 0.2\n",
      "SAMPLING_INTERVAL_S: 0.02\nNDATA: 3\nUNITS: cm/s^2\n0.1\n-0.025\n0.5\n"};
  fuzz(samples, 3000, [](const std::string& bytes) {
    const auto knots = parse_record(decode_text(bytes, "fuzzed"), "fuzzed", "m/s^2").samples;
    REQUIRE(knots.size() >= 2);
    for (std::size_t i = 1; i < knots.size(); ++i) {
      CHECK(knots[i].time > knots[i - 1].time);
      CHECK(std::isfinite(knots[i].time));
      CHECK(std::isfinite(knots[i].value));
    }
  });
}

TEST_CASE("a record whose times overflow is refused") {
  for (const char* text :
       {"NDATA: 3\nSAMPLING_INTERVAL_S: 1e308\n0\n1\n2\n", "t [h],a\n0,0\n1e308,0\n"})
    check_says(complaint([&] { parse_record(text, "r", "m/s^2"); }), "out of range");
}

TEST_CASE("a tangled surface is refused, and not cut up without end") {
  std::vector<Vector2> circle;
  for (int i = 0; i < 40; ++i) circle.emplace_back(std::cos(0.157 * i), std::sin(0.157 * i));
  Drawing drawing = read_obj(obj_text(prism_faces(circle, 1)), "tangle.obj");
  for (Vector3& vertex : drawing.vertices) {
    const double place = vertex.dot(Vector3(1e3, 3e3, 7e3));
    vertex = {std::sin(place), std::sin(2.3 * place), std::sin(3.7 * place)};
  }
  check_says(complaint([&] { blocks_in(drawing, 1); }), "too intricate");
}

TEST_CASE("fuzz: OBJ files") {
  const Polygons notched = prism_faces({{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}, 1);
  fuzz({read_bytes(fuzzed_examples / "gateway.obj"), obj_text(notched, 3)}, 2000,
       [](const std::string& bytes) { check_drawing(read_obj(bytes, "fuzzed.obj")); });
}

TEST_CASE("fuzz: STL files") {
  const Polygons cubes = cube_triangles({{0, 0, 0}, {1, 0, 0}});
  fuzz({stl_text(cubes), stl_binary(cubes)}, 1000,
       [](const std::string& bytes) { check_drawing(read_stl(bytes, "fuzzed.stl")); });
}

}  // namespace quoin::reading
