#include <numbers>

#include "tests/contact_laws/specimens.h"

namespace quoin::specimens {
namespace {

void check_refusal(const Specimen& specimen, const std::string& key, const std::string& words) {
  INFO(specimen.label());
  try {
    specimen.law();
    FAIL_CHECK("the values were accepted");
  } catch (const LawError& error) {
    CHECK(error.key == key);
    const std::string message = error.what();
    CHECK_MESSAGE(message.find(words) != std::string::npos, message);
  }
}

Specimen with_planes(std::vector<LawValues::Numbers> planes) {
  Specimen specimen = multiplane;
  specimen.values.numbers.erase("angle");
  specimen.values.tables["planes"] = std::move(planes);
  return specimen;
}

}  // namespace

TEST_CASE("the catalogue refuses unknown, missing and out-of-range values") {
  check_refusal({"glue", {}}, "type", "glue");
  check_refusal({"coulomb", {}}, "friction", "missing");
  check_refusal(dry.with({{"cohesion", 1}}), "cohesion", "has no");
  check_refusal(dry.with({{"friction", -0.1}}), "friction", "0 or more");
  check_refusal(dry.with({{"friction", infinity}}), "friction", "finite");
  check_refusal(dry.with({{"restitution", 1.5}}), "restitution", "from 0 to 1");
  check_refusal(dry.with({{"normal_stiffness", 0}}), "normal_stiffness", "above 0");
  check_refusal(multiplane.with({{"sides", 2.5}}), "sides", "whole number");
  check_refusal(mohr_coulomb.with({{"brittle", 2}}), "brittle", "true or false");
}

TEST_CASE("a set of values with no meaning is refused with the bound that it breaks") {
  check_refusal(exponential.with({{"mode1_energy", 15}}), "mode1_energy", "above 16 ");
  check_refusal(exponential.with({{"mode2_energy", 50}}), "mode2_energy", "above 50 ");
  check_refusal(exponential.with(
                    {{"normal_stiffness", 1e14}, {"tensile_strength", 1e8}, {"mode1_energy", 60}}),
                "mode2_energy", "elastic energy");
  check_refusal(ppr.with({{"normal_shape", 4}, {"normal_slope", 0.5}}), "normal_slope",
                "below 0.5 ");
  check_refusal(ppr.with({{"shear_shape", 1}}), "shear_shape", "above 1 ");
  check_refusal(mohr_coulomb.with({{"friction", 2}}), "tensile_strength", "at most 500000 ");
  check_refusal(elastic_dry.with({{"restitution", 0.5}}), "restitution", "must be 0");
  check_refusal(multiplane.with({{"ductility", 1}}), "ductility", "below 1 ");
  check_refusal(multiplane.with({{"angle", 30}}), "angle", "below 90 deg");
  check_refusal(multiplane.with({{"sides", 1}}), "sides", "from 2 to");
  check_refusal(multiplane.with({{"final_angle", 0.1}}), "final_angle", "wear_energy");
  check_refusal(multiplane.with({{"final_angle", 0.5}, {"wear_energy", 1}}), "final_angle",
                "at most 0.4 ");
  check_refusal(with_planes({{{"angle", 0.2}, {"fraction", 0.5}}}), "planes", "add up to 1");
  check_refusal(with_planes({{{"angle", 0.2}, {"fraction", 1}}}).with({{"sides", 4}}), "sides",
                "list of planes");
}

TEST_CASE("crushing needs a stiffness, and must not snap back") {
  check_refusal(dry.with(crushing), "compressive_strength", "rigid in compression");
  check_refusal(exponential.with(crushing), "compressive_strength", "rigid in compression");
  check_refusal(elastic_dry.with({{"crushing_energy", 1}}), "crushing_energy", "without");
  const Specimen crushable = elastic_dry.with(crushing);
  check_refusal(crushable.with({{"crushing_energy", 30}}), "crushing_energy", "above 32 ");
  check_refusal(crushable.with({{"residual_strength", 3e6}}), "residual_strength", "below 2e+06");
}

TEST_CASE("a 2D scene takes only planes that lie in it") {
  Specimen plane = multiplane;
  plane.values.dimension = 2;
  CHECK(plane.with({{"orientation", std::numbers::pi}}).law()->primitive_count() == 3);
  check_refusal(plane.with({{"sides", 4}}), "sides", "2D");
  check_refusal(plane.with({{"orientation", 1}}), "orientation", "2D");
}

TEST_CASE("a list of planes gives the same joint as the pattern that it spells out") {
  const double third = 1.0 / 3;
  const Specimen listed =
      with_planes({{{"angle", 0.4}, {"direction", std::numbers::pi}, {"fraction", third}},
                   {{"angle", 0}, {"fraction", third}},
                   {{"angle", 0.4}, {"fraction", third}}});
  const std::vector<Leg> path{{1, stresses({-1e6})}, {1, {}, jumps({2e-4, -3e-4}), 0.7}};
  CHECK(follow(listed, path).back().stress.isApprox(follow(multiplane, path).back().stress, 1e-6));
}

TEST_CASE("a lopsided joint climbs one way and slides down the other") {
  const Specimen ramp = with_planes({{{"angle", 0.2}, {"fraction", 1}}});
  const auto states = follow(ramp, {{1, stresses({-1e6})}, {2, {}, jumps({3e-3, 2e-3})}});
  CHECK(states[2].stress.y() == within(1e-6, 1e6 * std::tan(0.2 + std::atan(0.5))));
  CHECK(states[3].stress.y() == within(1e-6, 1e6 * std::tan(0.2 - std::atan(0.5))));
}

TEST_CASE("coulomb passes its restitution to the solver") {
  CHECK(dry.law()->restitution() == 0);
  CHECK(dry.with({{"restitution", 0.4}}).law()->restitution() == 0.4);
}

TEST_CASE("a law is refused if it has no maker, takes a name, or comes after a reader") {
  LawType type = law_types().front();
  CHECK_THROWS_WITH(add_law_type(type), "cannot add the law 'coulomb': its name is taken");
  type.name = "late";
  CHECK_THROWS_WITH(add_law_type(type), doctest::Contains("before any file is read"));
  CHECK_THROWS_WITH(add_law_type({"empty"}), doctest::Contains("no function to make it"));
}

}  // namespace quoin::specimens
