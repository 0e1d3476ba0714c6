// Yu et al. (2024). The expected tractions come from differentiating their Eq. 1 numerically.

#include <cmath>

#include "contact_laws/catalogue.h"
#include "contact_laws/driver/path.h"
#include "tests/validation/laws/curves.h"

namespace quoin::law_curves {
namespace {

/// One bracket of Eq. 1, as printed.
struct Bracket {
  double energy, other_energy, strength, slope, shape;
  bool carries_energy;  ///< which of the two has it in its Γ: Eqs. 6 and 7

  double m = shape * (shape - 1) * square(slope) / (1 - shape * square(slope));
  double final = energy / strength * shape * slope * std::pow(1 - slope, shape - 1) *
                 (shape / m + 1) * std::pow(shape / m * slope + 1, m - 1);

  double operator()(double separation) const {
    const double gamma = (carries_energy ? -energy : 1) * std::pow(shape / m, m);
    const double x = std::min(1.0, separation / final);
    return gamma * std::pow(1 - x, shape) * std::pow(m / shape + x, m) +
           std::max(0.0, energy - other_energy);
  }

  double derivative(double separation) const {
    const double step = 1e-7 * final;
    return ((*this)(separation + step) - (*this)(separation - step)) / (2 * step);
  }
};

}  // namespace

TEST_CASE("Yu: the wallette's joint under three pressures") {
  for (const ShearValues& values : {ShearValues{0.2, 0.3835, 0.422, 0.154},
                                    {0.4, 0.5375, 0.422, 0.308},
                                    {0.65, 0.7300, 0.422, 0.5005}}) {
    check_shear("yu_shear", "Yu 2024",
                shipped("yu_shear", {set("pressure", values.pressure * mpa)}), values);
  }
}

TEST_CASE("Yu: the indices of Table 2") {
  const Curve curve = shipped("yu_shear");
  const PointState peak = shear_peak(curve);
  validate("Law `yu_shear`, the wallette: peak, MPa", "Yu 2024, Table 2", peak.stress.y() / mpa,
           0.540, 0.005);
  validate("Law `yu_shear`, the wallette: peak's slip, mm", "Yu 2024, Table 2", peak.jump.y() / mm,
           0.422, 0.01);
  CHECK(peak.stress.y() - peak.friction_stress.x() == within(0.005, 0.229 * mpa));
  // The table's residual stage starts at 5.591 mm, where the bond is all but gone.
  CHECK(curve[560].jump.y() == within(0.001, 5.591 * mm));
  CHECK(curve[560].stress.y() == within(0.005, 0.77 * 0.4 * mpa));
  CHECK(std::ranges::find(curve, 1, &PointState::damage)->jump.y() == within(0.003, 7.03 * mm));
}

TEST_CASE("Yu: one element unloads by Eq. 17, with the friction of Eqs. 10 and 11") {
  const Bracket normal{160, 160, 0.075 * mpa, 0.4, 4, true};
  const Bracket shear{160, 160, 0.075 * mpa, 0.4, 4, false};
  for (const auto& [pressure, power] : {std::pair{0.0, 1.0}, {5e4, 1.0}, {5e4, 2.0}, {0.0, 0.7}}) {
    const Curve curve =
        shipped("yu_cyclic", {set("pressure", pressure), set("unloading_shape", power)});
    double farthest = 0;
    for (std::size_t row = 2; row < curve.size(); ++row) {
      const double slip = curve[row].jump.y();
      farthest = std::max(farthest, std::abs(slip));
      const double envelope = normal(0) * shear.derivative(farthest);
      const double bond =
          std::copysign(envelope * std::pow(std::abs(slip) / farthest, power), slip);
      const double kappa =
          farthest < 0.4 * shear.final ? std::pow(envelope / shear.strength, 1.7) : 1;
      const double friction =
          std::copysign(0.504 * kappa * pressure, slip - curve[row - 1].jump.y());
      REQUIRE(std::abs(curve[row].stress.y() - bond - friction) < 0.1);
    }
  }
}

TEST_CASE("Yu: mixed-mode tractions are the potential's gradient, cut off at zero") {
  for (const auto& [mode1, mode2] : {std::pair{100.0, 200.0}, {200.0, 100.0}, {150.0, 150.0}}) {
    const Bracket normal{mode1, mode2, 3 * mpa, 0.1, 5, mode1 >= mode2};
    const Bracket shear{mode2, mode1, 2 * mpa, 0.2, 1.6, mode1 < mode2};
    const auto law = make_law("ppr", {{{"tensile_strength", normal.strength},
                                       {"shear_strength", shear.strength},
                                       {"mode1_energy", mode1},
                                       {"mode2_energy", mode2},
                                       {"normal_slope", normal.slope},
                                       {"shear_slope", shear.slope},
                                       {"normal_shape", normal.shape},
                                       {"shear_shape", shear.shape},
                                       {"friction", 0.5},
                                       {"friction_exponent", 1}}});
    const Leg leg{
        100, {Control::jump, {0.7 * normal.final}}, {Control::jump, {0.95 * shear.final}}};
    drive(*law, {&leg, 1}, [&](const PointState& state) {
      const double opening = state.jump.x();
      const double slip = state.jump.y();
      REQUIRE(std::abs(state.stress.x() - std::max(0.0, normal.derivative(opening) * shear(slip))) <
              1);
      REQUIRE(std::abs(state.stress.y() - std::max(0.0, normal(opening) * shear.derivative(slip))) <
              1);
    });
  }
}

}  // namespace quoin::law_curves
