// Venzal et al. (2020), International Journal of Solids and Structures.

#include <cmath>

#include "tests/validation/laws/curves.h"

namespace quoin::law_curves {
namespace {

/// The joint of Table 2 under 0.4 MPa, once it has slipped as far as `farthest`: Eqs. 8, 9 and 31.
struct SlippedMortar {
  explicit SlippedMortar(double farthest) {
    const double initial = 2.82e11;
    const double strength = 0.27 * mpa;
    const double phi = 2 * initial * strength / (2 * initial * 206 - square(strength));
    const double intact = std::min(
        1.0, strength / (initial * farthest) * std::exp(phi * (strength / initial - farthest)));
    stiffness = intact * initial;
    bound = 0.81 * std::pow(1 - intact, 11) * 0.4 * mpa;
  }

  double stiffness;
  double bound;
};

/// The work of separation by mode, with a first leg in mode `first` and a second in the other.
Vector3 separation_work(const std::string& first, double reach) {
  const std::string second = first == "opening" ? "slip" : "opening";
  const Curve curve = shipped("venzal_load_path", {set(first, reach), set("final_" + first, reach),
                                                   set(second, 0), set("final_" + second, 4 * mm)});
  CHECK(curve.back().damage == 1);
  return work_along(curve);
}

}  // namespace

TEST_CASE("Venzal: shear under the three pressures of Table 2") {
  for (const ShearValues& values : {ShearValues{0.4, 0.5324, 0.100, 0.324},
                                    {0.6, 0.6818, 0.126, 0.486},
                                    {0.8, 0.8336, 0.148, 0.648}}) {
    check_shear("venzal_shear", "Venzal 2020",
                shipped("venzal_shear", {set("pressure", values.pressure * mpa)}), values);
  }
}

TEST_CASE("Venzal: a unilateral cycle springs back until friction outweighs the bond") {
  const Curve curve = shipped("venzal_unilateral");
  const SlippedMortar early(0.02 * mm);
  CHECK(curve[151].jump.y() == within(1e-6, early.bound / early.stiffness));
  CHECK(curve[151].jump.y() < 0.9 * curve[101].jump.y());
  CHECK(curve[151].damage == curve[101].damage);

  const SlippedMortar late(0.2 * mm);
  CHECK(curve[601].jump.y() == curve[551].jump.y());
  CHECK(std::abs(curve[601].stress.y()) < 1e-3);
  CHECK(curve[601].friction_stress.x() == within(1e-6, -late.stiffness * 0.2 * mm));
}

TEST_CASE("Venzal: a bilateral cycle follows Eq. 32, and jumps by twice the friction bound") {
  const Curve curve = shipped("venzal_bilateral");
  double farthest = 0;
  for (std::size_t row = 2; row < curve.size(); ++row) {
    const double slip = curve[row].jump.y();
    farthest = std::max(farthest, std::abs(slip));
    const SlippedMortar joint(farthest);
    const double friction = std::copysign(joint.bound, slip - curve[row - 1].jump.y());
    REQUIRE(std::abs(curve[row].stress.y() - joint.stiffness * slip - friction) < 0.01);
  }
  CHECK(curve[601].friction_stress.x() - curve[602].friction_stress.x() ==
        within(1e-9, 2 * SlippedMortar(0.2 * mm).bound));
}

TEST_CASE("Venzal: the work of separation passes steadily from one mode's energy to the other's") {
  for (const std::string first : {"opening", "slip"}) {
    INFO(first, " first");
    const double own_energy = first == "opening" ? 200 : 400;
    const double other_energy = 600 - own_energy;
    // Eq. 11, with the elastic limit of 0.05 mm and its energy of 25 J/m^2.
    const double ultimate = 0.05 * mm + std::log(1e4) * (own_energy - 25) / mpa;
    double last = separation_work(first, 0).sum();
    CHECK(last == within(1e-3, other_energy));
    for (const double share : {0.05, 0.1, 0.2, 0.3, 0.5, 1.0}) {
      const double work = separation_work(first, share * ultimate).sum();
      INFO("at ", share, " of the ultimate jump: ", work, " after ", last);
      CHECK(std::abs(work - own_energy) < std::abs(last - own_energy));
      last = work;
    }
    validate(fmt::format("Law `venzal_load_path`, broken by {} first: work, J/m²", first),
             "Venzal 2020, section 3.2", last, own_energy, 1e-3);
  }
}

TEST_CASE("Venzal: a straight mixed path spends each mode's share of its energy") {
  for (const double angle : {20 * degree, 45 * degree, 70 * degree}) {
    const double opening = 4 * mm * std::cos(angle);
    const double slip = 4 * mm * std::sin(angle);
    const Curve curve =
        shipped("venzal_load_path", {set("opening", opening), set("slip", slip),
                                     set("final_opening", opening), set("final_slip", slip)});
    const double mix = square(std::cos(angle));  // Eq. 24
    validate(fmt::format("Law `venzal_load_path`, straight at {:.0f}°: work, J/m²", angle / degree),
             "Venzal 2020, Eq. 24", work_along(curve).sum(), mix * 200 + (1 - mix) * 400, 1e-3);
  }
}

}  // namespace quoin::law_curves
