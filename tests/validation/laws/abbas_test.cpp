// Abbas et al. (2023): the one-element tests of section 3.2 and of the two appendices.

#include <cmath>

#include "tests/validation/laws/curves.h"

namespace quoin::law_curves {

TEST_CASE("Abbas: tension softens by Eq. A.10, and compression stays elastic") {
  const double onset = 0.02 * mm;
  double reach = onset;
  for (const PointState& state : shipped("abbas_normal")) {
    const double opening = state.jump.x();
    reach = std::max(reach, opening);
    const double secant = opening < 0
                              ? 3 * mpa / onset
                              : 3 * mpa / reach * std::exp(-3 * mpa * (reach - onset) / 300);
    REQUIRE(std::abs(state.stress.x() - secant * opening) <= 3);  // the cut-off, in Pa
  }
  validate("Law `abbas_normal`: work of separation, J/m²", "Abbas 2023, Eq. A.10",
           work_along(shipped("abbas_normal")).x(), 300 + 0.5 * 3 * mpa * onset, 1e-4);
}

TEST_CASE("Abbas: shear under several pressures") {
  for (const ShearValues& values :
       {ShearValues{0, 3.000, 0.020, 0}, {1, 4.222, 0.052, 0.4}, {5, 4.703, 0.060, 2.0}}) {
    check_shear("abbas_shear", "Abbas 2023",
                shipped("abbas_shear", {set("pressure", values.pressure * mpa)}), values);
  }
}

TEST_CASE("Abbas: the peak sinks into the residual near 20 MPa") {
  const auto peak_over_residual = [](double pressure) {
    const Curve curve = shipped("abbas_shear", {set("pressure", pressure)});
    CHECK(curve.back().stress.y() == within(1e-6, 0.4 * pressure));
    return shear_peak(curve).stress.y() / curve.back().stress.y();
  };
  CHECK(peak_over_residual(10 * mpa) > 1.3);
  CHECK(peak_over_residual(15 * mpa) > 1.02);
  validate("Law `abbas_shear` under 20 MPa: peak over residual", "Abbas 2023",
           peak_over_residual(20 * mpa), 1, 0.005);
}

TEST_CASE("Abbas: halfway to the blend pressure, the bond is halfway stiffened") {
  const PointState state = shipped("abbas_shear", {set("pressure", 0.5 * mpa)})[101];
  const double intact = std::exp(-0.8);  // at a slip of 0.1 mm
  const double bond = intact * 0.5 * (0.2 + intact) * 1.5e11 * 0.1 * mm;
  CHECK(state.stress.y() == within(1e-9, bond + (1 - intact) * 0.4 * 0.5 * mpa));
}

TEST_CASE("Abbas: plain Tvergaard is weakened by an opening, and blind to pressure") {
  for (const double opening : {-0.02 * mm, 0.0, 0.005 * mm, 0.03 * mm}) {
    const Curve curve = shipped("abbas_plain", {set("opening", opening)});
    for (const PointState& state : std::span(curve).subspan(20)) {
      const double slip = state.jump.y();
      const double reach = std::max(0.01 * mm, std::hypot(std::max(0.0, opening), slip));
      const double secant = 3 * mpa / reach * std::exp(-3 * mpa * (reach - 0.01 * mm) / 200);
      REQUIRE(std::abs(state.stress.y() - secant * slip) < 0.01);  // Eq. A.11
    }
  }
}

TEST_CASE("Abbas: Mohr-Coulomb slides at its peak, and breaks at once in tension") {
  for (const double angle : {15 * degree, 30 * degree, 44 * degree}) {
    const Curve curve = shipped("abbas_mohr_coulomb", {set("friction", std::tan(angle))});
    const double strength = (3 + 2 * std::tan(angle)) * mpa;  // Eq. B.1
    CHECK(curve[11].stress.y() == within(1e-9, 1e11 * 0.01 * mm));
    validate(fmt::format("Law `abbas_mohr_coulomb` at {:.0f}°: peak, MPa", angle / degree),
             "Abbas 2023, Eq. B.1", shear_peak(curve).stress.y() / mpa, strength / mpa, 1e-9);
    CHECK(curve[201].stress.y() == within(1e-9, strength));
    CHECK(curve[201].friction_stress.x() == within(1e-9, strength - 3 * mpa));
    CHECK(curve[282].stress.x() == within(1e-9, 3 * mpa));
    CHECK(curve[283].stress.norm() == 0);
    CHECK(curve[283].damage == 1);
  }
}

TEST_CASE("a brittle Mohr-Coulomb joint loses both its strengths when it first slides") {
  const Curve curve = shipped("abbas_mohr_coulomb", {"brittle=true"});
  CHECK(curve[50].stress.y() == within(1e-9, 4.9 * mpa));
  CHECK(curve[52].stress.y() == within(1e-9, 2 * mpa));
  CHECK(curve[52].damage == 1);
  CHECK(curve[240].jump.x() > 0);
  CHECK(curve[240].stress.x() == 0);
}

}  // namespace quoin::law_curves
