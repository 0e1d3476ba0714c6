// Serpieri et al. (2015), section 4.1.

#include "tests/validation/laws/plain_multiplane.h"

namespace quoin::law_curves {
namespace {

PlainMultiplane cracked_rock(double friction, double angle, double height, double final_angle,
                             double wear_energy) {
  return {0.025 * mpa, 0.5, 0.99, friction, angle, height, final_angle, wear_energy};
}

}  // namespace

TEST_CASE("Serpieri: monotonic shear, by angle and by asperity height") {
  for (const auto& [angle, height] : {std::pair{45.0, 1.0},
                                      {45.0, 0.01},
                                      {25.0, 0.5},
                                      {25.0, 0.1},
                                      {18.0, 0.025},
                                      {0.0, 0.025}}) {
    const std::string shape = fmt::format("{} deg, {} mm", angle, height);
    INFO(shape);
    const Curve curve =
        shipped("serpieri_monotonic", {set("angle", angle * degree), set("height", height * mm)});
    PlainMultiplane{.angle = angle * degree, .height = height * mm}.check(curve, 0.2 * mpa, 2);
    CHECK(curve.back().jump.x() < height * mm);
    CHECK(curve.back().stress.y() ==
          within(1e-6, 0.2 * mpa * std::tan(angle * degree + std::atan(0.5))));
  }
}

TEST_CASE("Serpieri: lower asperities take less work to shear off") {
  double last = infinity;
  for (const double height : {0.5, 0.1, 0.05, 0.025, 0.01}) {
    const double work = work_along(shipped("serpieri_monotonic", {set("height", height * mm)})).y();
    CHECK(work < last);
    last = work;
  }
}

TEST_CASE("Serpieri: cyclic shear with wear, by angle and by asperity height") {
  for (const auto& [angle, height] : {std::pair{30.0, 5.0}, {15.0, 5.0}, {50.0, 2.0}}) {
    const std::string shape = fmt::format("{} deg, {} mm", angle, height);
    INFO(shape);
    const Curve curve =
        shipped("serpieri_cyclic", {set("angle", angle * degree), set("height", height * mm)});
    cracked_rock(0.5, angle * degree, height * mm, 7 * degree, 2e4).check(curve, 2 * mpa, 40);
  }
}

TEST_CASE("Serpieri: the rough granite joint wears down to its final angle") {
  const Curve curve = shipped("serpieri_granite");
  cracked_rock(0.69, 30 * degree, 4 * mm, 9 * degree, 6666).check(curve, mpa, 40);
  // The second cycle climbs and descends planes of 9 degrees.
  const double friction_angle = 34.6 * degree;
  const std::string source = "Serpieri 2015, planes worn to 9°";
  validate("Law `serpieri_granite`, second cycle: climbing, MPa", source,
           curve[501].stress.y() / mpa, std::tan(friction_angle + 9 * degree), 0.005);
  validate("Law `serpieri_granite`, second cycle: descending, MPa", source,
           -curve[551].stress.y() / mpa, std::tan(friction_angle - 9 * degree), 0.005);
  // One plane of three carries the pressure, on the area still in contact, and gives under it.
  const double opening = curve[501].jump.x();
  const double stiffness = 6.25e10 / 3 * (1 - opening / (4 * mm));
  const double pressure = mpa * std::cos(friction_angle) / std::cos(friction_angle + 9 * degree);
  CHECK(opening == within(0.005, 15 * mm * std::tan(9 * degree) -
                                     pressure / stiffness / std::cos(9 * degree)));
  CHECK(shear_peak(curve).stress.y() > 1.5 * curve[501].stress.y());
}

TEST_CASE("Serpieri: the saw-cut granite joint has plain friction") {
  const Curve curve = shipped("serpieri_granite", {"angle=0", "final_angle=0"});
  CHECK(curve[501].stress.y() == within(1e-9, 0.69 * mpa));
  CHECK(curve[701].stress.y() == within(1e-9, -0.69 * mpa));
  CHECK(curve[701].jump.x() == within(1e-9, curve[1].jump.x()));
}

}  // namespace quoin::law_curves
