// Albarella et al. (2015), sections 4.1 and 4.4.

#include "tests/validation/laws/plain_multiplane.h"

namespace quoin::law_curves {
namespace {

/// The greatest and least total fracture energy of a pattern, in J/m^2.
struct EnergyRange {
  double greatest = 0;
  double least = infinity;
};

/// By symmetry, the directions from one side to the next edge stand for all.
EnergyRange energy_range(int sides, int directions) {
  EnergyRange range;
  for (int k = 0; k <= directions; ++k) {
    const double direction = 180 * degree / sides * k / directions;
    const Vector3 work = work_along(
        shipped("albarella_pyramid", {set("sides", sides), set("direction", direction)}));
    range = {std::max(range.greatest, work.sum()), std::min(range.least, work.sum())};
  }
  return range;
}

}  // namespace

TEST_CASE("Albarella: the anisotropy of the fracture energy in Table 5") {
  struct Pattern {
    int sides;
    EnergyRange printed;
    EnergyRange converged;  ///< by a separate, finely stepped integration
  };
  const std::string table_5 = "Albarella 2015, Table 5";
  const auto work_name = [](int sides, std::string_view extreme) {
    return fmt::format("Law `albarella_pyramid`, {} sides: {} work, J/m²", sides, extreme);
  };
  // The table runs 1 to 2% low: along a ridge the exact value is 300, and it has 296.3.
  for (const Pattern& pattern : {Pattern{2, {347.5, 296.3}, {352.4, 300.0}},
                                 {3, {339.1, 324.1}, {344.3, 327.3}},
                                 {4, {333.8, 333.3}, {338.6, 335.9}},
                                 {6, {335.2, 331.2}, {337.9, 336.9}}}) {
    INFO(pattern.sides, " sides");
    const EnergyRange range = energy_range(pattern.sides, 8);
    CHECK(range.greatest == within(1e-3, pattern.converged.greatest));
    CHECK(range.least == within(1e-3, pattern.converged.least));
    validate(work_name(pattern.sides, "greatest"), table_5, range.greatest,
             pattern.printed.greatest, 0.02);
    validate(work_name(pattern.sides, "least"), table_5, range.least, pattern.printed.least, 0.02);
  }
  const EnergyRange round = energy_range(32, 1);
  validate(work_name(32, "greatest"), table_5, round.greatest, 333.2, 0.02);
  CHECK(round.greatest / round.least < 1.0006);
}

TEST_CASE("Albarella: across its ridges the 3D law is the 2D one") {
  for (const double pressure : {0.1 * mpa, mpa, 10 * mpa}) {
    const Curve curve = shipped("albarella_pyramid", {"sides=2", set("pressure", pressure)});
    PlainMultiplane{}.check(curve, pressure, 4);
    for (const PointState& state : curve) REQUIRE(std::abs(state.stress.z()) < 1e-6);
  }
}

TEST_CASE("Albarella: ridges of 30 degrees under 1 MPa") {
  const Curve curve = shipped("albarella_pyramid", {"sides=2", "pressure=1 MPa"});
  check_shear("albarella_pyramid", "Albarella 2015", curve,
              {1, 3.676, 0.069, std::tan(30 * degree + std::atan(0.5))});
  CHECK(curve.back().jump.x() == within(0.005, 0.540 * mm));
}

}  // namespace quoin::law_curves
