#include "scenes/law_reader.h"

#include <cmath>

#include "scenes/schema/document.h"
#include "tests/scenes/reading.h"

namespace quoin::reading {
namespace {

/// The primitives of a new point, for a law as it is written in a file.
std::vector<Primitive> primitives_of(const std::string& text) {
  Document document(text, "law.yaml");
  std::shared_ptr<const Law> law;
  document.attempt([&] { law = read_law(document.root()); });
  document.finish();
  std::vector<double> history(law->history_size());
  std::vector<Primitive> primitives(law->primitive_count());
  law->start(history, Bond::intact);
  law->secants(history, Jump::Zero(), primitives);
  return primitives;
}

}  // namespace

TEST_CASE("a law may come from a law file, whose mistakes keep their place") {
  const Folder folder;
  const auto included = [&](const std::string& text) {
    return primitives_of("file: " + folder.write("joint.yaml", text).string()).at(0);
  };
  CHECK(
      included("format: 1\nparameters: {mu: 0.7}\nlaw: {type: coulomb, friction: $mu}").friction ==
      0.7);
  check_says(complaint([&] { included("format: 1\nlaw: {type: coulomb, friction: -1}"); }),
             "joint.yaml:2: law.friction");
  check_says(complaint([&] { included("format: 1\nlaws: {}"); }), "expected a law file");
  check_says(complaint([&] { included("format: 1\nlaw: {file: joint.yaml}"); }), "'type'");
}

TEST_CASE("an optional stiffness takes a quantity, or the word for its absence") {
  const std::string coulomb = "{type: coulomb, friction: 0.6, normal_stiffness: ";
  CHECK(primitives_of(coulomb + "8 N/mm^3}").at(0).compression_stiffness == 8e9);
  CHECK(primitives_of(coulomb + "rigid}").at(0).compression_stiffness == rigid);
}

TEST_CASE("a law's table is read row by row") {
  const std::string teeth =
      "type: multiplane\nstrength: 3 MPa\nenergy: 300\nductility: 0.9\nfriction: 0.5\nplanes:\n"
      "  - {angle: 60 deg, fraction: 0.75}\n";
  const auto planes =
      primitives_of(teeth + "  - {angle: 45 deg, direction: 180 deg, fraction: 1/4}\n");
  REQUIRE(planes.size() == 2);
  CHECK(planes[0].axes(0, 0) == about(0.5));
  CHECK(planes[1].axes(0, 0) == about(std::sqrt(0.5)));
  check_says(complaint([&] { primitives_of(teeth + "  - {angle: 45 deg}\n"); }),
             "law.yaml:8: planes[1]: missing key 'fraction'");
}

}  // namespace quoin::reading
