#include <cmath>

#include "tests/contact_laws/specimens.h"

namespace quoin::specimens {

TEST_CASE("every law with a compression stiffness crushes at its strength, for its energy") {
  for (const Specimen& specimen : compliant()) {
    INFO(specimen.label());
    const auto states = follow(specimen.with(crushing), {{6000, jumps({-12e-3})}});
    double peak = 0;
    for (const PointState& state : states) peak = std::max(peak, -state.stress.x());
    CHECK(peak == within(1e-3, 2e6));
    CHECK(states.back().stress.x() == within(1e-3, -1.2e6));

    // The slope of the softening is the drop in strength over the energy, per unit of crush.
    const double stiffness = states[1].stress.x() / states[1].jump.x();
    const double pressure = -states[500].stress.x();
    const double crush = 1e-3 - pressure / stiffness;
    CHECK(pressure == within(1e-6, 1.2e6 + 8e5 * std::exp(-8e5 * crush / 1000)));
  }
}

TEST_CASE("a crushed joint stays closed by its crush, and opens from there") {
  const Specimen plastic = mohr_coulomb.with({{"compressive_strength", 2e6}});
  const auto states =
      follow(plastic, {{1, jumps({-5e-4})}, {1, stresses({0})}, {1, stresses({7e5})}});
  CHECK(states[1].stress.x() == within(1e-9, -2e6));
  CHECK(states[2].jump.x() == within(1e-9, -5e-4 + 2e6 / 2e10));
  CHECK(states[3].jump.x() == within(1e-9, -4e-4 + 7e5 / 2e10));
  CHECK(states[3].damage == 0);
}

TEST_CASE("a crushing joint has the friction of the pressure that it still carries") {
  const auto states =
      follow(elastic_dry.with(crushing), {{1, jumps({-0.03})}, {1, {}, jumps({1e-3})}});
  CHECK(states.back().stress.y() == within(1e-6, 0.6 * 1.2e6));
}

}  // namespace quoin::specimens
