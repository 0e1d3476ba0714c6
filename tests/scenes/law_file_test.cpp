#include "scenes/law_file.h"

#include <doctest/doctest.h>

namespace quoin {
namespace {

const std::string law_file_head =
    "format: 1\n"
    "parameters: {slips: [1 mm, 0]}\n"
    "law: {type: coulomb, friction: 0.5}\n"
    "path:\n"
    "  - {steps: 1, normal_stress: -1 MPa}\n";

std::string law_file_refusal(const std::string& text) {
  try {
    run_law_file(text, "test.yaml");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("a law file gives a row for the start and one for each step") {
  const std::string text = law_file_head + "  - {steps: 6, slip: $slips, direction: 90 deg}\n";
  const LawCurve curve = run_law_file(text, "test.yaml", {"slips=[3 mm, -3 mm]"});
  REQUIRE(curve.states.size() == 8);
  CHECK(curve.states[0].stress.norm() == 0);
  CHECK(curve.states[4].jump.isApprox(Jump(0, 0, 3e-3)));
  CHECK(curve.states[7].stress.isApprox(Vector3(-1e6, 0, -5e5)));
  CHECK_FALSE(curve.overload);
}

TEST_CASE("a mistake in a leg is reported with its line") {
  for (const auto& [leg, words] :
       {std::pair{"{steps: 1, opening: 0, normal_stress: 0}", "not both"},
        {"{steps: 1, slip: 0, shear_stress: 0}", "not both"},
        {"{steps: 1, slip: []}", "at least one turning point"},
        {"{steps: 1, slip: [1 mm, 1 MPa]}", "slip"},
        {"{steps: 1, slipp: 1 mm}", "slipp"},
        {"{steps: 0, slip: 1 mm}", "steps"},
        {"{slip: 1 mm}", "steps"},
        {"{steps: 1, opening: -1 mm}", "rigid in compression"}}) {
    const std::string message = law_file_refusal(law_file_head + "  - " + leg + "\n");
    INFO(message);
    CHECK(message.starts_with("test.yaml:6: "));
    CHECK(message.find(words) != std::string::npos);
  }
}

TEST_CASE("a law file needs a law and a leg") {
  CHECK(law_file_refusal("format: 1\nlaw: {type: tied}\npath: []\n").find("at least one leg") !=
        std::string::npos);
  CHECK(law_file_refusal("format: 1\npath: [{steps: 1}]\n").find("'law'") != std::string::npos);
}

TEST_CASE("an overload keeps the curve up to it, and names its leg") {
  const LawCurve curve =
      run_law_file(law_file_head + "  - {steps: 10, shear_stress: 0.9 MPa}\n", "test.yaml");
  CHECK(curve.states.size() == 7);
  REQUIRE(curve.overload);
  CHECK(curve.overload->line == 6);
}

}  // namespace quoin
