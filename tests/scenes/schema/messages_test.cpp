#include "scenes/files/text.h"
#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("one mistake gives one message, with its place and its cure") {
  struct Case {
    const char* from;
    const char* to;
    const char* message;
  };
  const std::string sound = two_piers +
                            "contacts: [{between: [base, \"pier_*\"], law: dry}]\n"
                            "stages: [{name: push, steps: 2, loads: [{body: pier_a, x: 1 kN}]}]\n"
                            "probes: {sway: {displacement: pier_a, along: x}}\n";
  REQUIRE(complaint_about(sound).empty());
  for (const Case& each : std::initializer_list<Case>{
           {"format: 1", "format: 2", "scene.yaml:1: format: unknown value '2'; expected 1"},
           {"dimension: 2\n", "", "missing key 'dimension'"},
           {"dimension", "dimenson",
            ":2: dimenson: unknown key 'dimenson'; did you mean 'dimension'?"},
           {"thickness", "thicknes",
            ":3: thicknes: unknown key 'thicknes'; did you mean 'thickness'?"},
           {"thickness: 0.5", "thickness: -0.5",
            ":3: thickness: expected a positive quantity in m, found '-0.5'"},
           {"thickness: 0.5", "thickness: 0,5", "write a decimal point"},
           {"thickness: 0.5", "thickness: 1\nthickness: 2",
            ":4: thickness: repeated; it is already given on line 3"},
           {"thickness: 0.5", "thickness: 1\ngravity: -9.81", "a single value points down"},
           {"2000", ".nan",
            ":4: materials.stone.density: expected a positive quantity in kg/m^3, found '.nan'"},
           {"2000", "20 kN/m^3", "the unit 'kN/m^3' has the wrong dimension"},
           {"friction", "frction",
            ":5: laws.dry.frction: unknown key 'frction'; did you mean 'friction'?"},
           {"coulomb", "colomb", "unknown law type 'colomb'; did you mean 'coulomb'?"},
           {", friction: 0.6", "", "laws.dry: missing key 'friction'"},
           {"0.6}", "0,6}", "write a decimal point, not a comma"},
           {"name: pier_b", "name: pier_a",
            ":9: bodies[2].name: the name 'pier_a' is already taken"},
           {"a, material: stone", "a, material: stoen",
            ":8: bodies[1].material: unknown material 'stoen'; did you mean 'stone'?"},
           {"max: [1, 1]", "max: [1, -1]", "bodies[1].box.max: expected more than `min` along y"},
           {"max: [1, 1]", "max: [1, 1, 1]", "expected [x, y] in a 2D scene, found a list of 3"},
           {"max: [1, 1]", "max: [1, 1e300]", "beyond the limit"},
           {"max: [1, 1]}", "max: [1, 1]}, mesh: [2, 2]",
            "needs a material with `young` and `poisson`"},
           {"max: [1, 1]}", "max: [1, 1]}, vertices: []", "cannot stand beside 'box'"},
           {"box: {min: [0, 0], max: [1, 1]}", "vertices: [[0, 0], [1, 1], [2, 2]]",
            ":8: bodies[1].vertices: "},
           {"fixed: all", "fixed: [x, z]", "a 2D scene has no 'z'"},
           {"fixed: all", "fixed: all, velocity: [1, 0]", "the body is fixed in x"},
           {"\"pier_*\"", "*", "put a pattern with * in quotes"},
           {"pier_*", "column_*", ":10: contacts[0].between[1]: 'column_*' selects no body"},
           {"law: dry", "law: wet", "unknown law 'wet'; expected dry"},
           {"law: dry", "law: dry, points: 1", "a whole number from 2 to 64"},
           {"steps: 2", "steps: 2.5", "expected a whole number from 1 to"},
           {"steps: 2", "steps: 1e12", "expected a whole number from 1 to"},
           {"steps: 2, ", "", ":11: stages[0]: missing key 'steps'"},
           {"steps: 2", "steps: 2, ground: {x: 1 g}", "needs `type: dynamic`"},
           {"steps: 2", "type: dynamic, duration: 1 h, step: 1 ns", "makes 3.6e+12 steps"},
           {"steps: 2", "type: dynamic, duration: 1, step: 1, theta: 0.4", "from 0.5 to 1"},
           {"[{name: push", "[{name: push, steps: 1}, {name: push",
            "an earlier stage is named 'push'"},
           {"body: pier_a", "body: peir_a", "did you mean 'pier_a'?"},
           {"x: 1 kN", "x: 1 mm", "stages[0].loads[0].x: expected a quantity in N"},
           {"x: 1 kN", "x: []", "at least one turning point"},
           {"x: 1 kN", "x: {file: absent.csv}", "there is no file 'absent.csv'"},
           {"x: 1 kN", "pressure: 1 kPa", "missing key 'face'"},
           {"sway", "time", "already have a column of this name"},
           {"along: x", "along: z", "expected x or y in a 2D scene"},
           {"along: x", "along: x, per: 1", "a displacement takes no 'per'"},
           {"probes", "---\nprobes", "expected one YAML document"},
           {"probes", "```\nprobes", "remove the lines of backticks"},
           {"along: x}", "along: &a [*a]}", "an alias contains itself"}}) {
    const std::string message = complaint_about(replaced(sound, each.from, each.to));
    check_says(message, each.message);
    CHECK_MESSAGE(message.find('\n') == std::string::npos, message);
  }
  check_says(complaint_about(""), "starting with `format: 1`");
}

TEST_CASE("all the mistakes of a file come at once, in order of their lines") {
  const std::string text =
      replaced(replaced(two_piers, "0.6", "-1"), "stone, box: {min: [2", "brick, box: {min: [4") +
      "probes: {p: {force: nobody, along: x}}\noutput: {frames: many, contact: 1}\n";
  std::vector<std::string> places;
  try {
    parse_scene(text);
  } catch (const InputError& error) {
    for (const Mistake& mistake : error.mistakes())
      places.push_back(std::to_string(mistake.line) + " " + mistake.key);
  }
  CHECK(places == std::vector<std::string>{"5 laws.dry.friction", "9 bodies[2].material",
                                           "9 bodies[2].box.max", "10 probes.p.force",
                                           "11 output.frames", "11 output.contact"});
}

TEST_CASE("a bound that a law breaks is placed at its key") {
  const std::string text = read_text(QUOIN_SOURCE_DIR "/scenes/examples/duo_tension.yaml");
  check_says(complaint_about(text, {"mode1_energy=1e-3"}), ":18: laws.bond.mode1_energy: ");
}

}  // namespace quoin::reading
