// The shipped law files that come from no paper.

#include <cmath>

#include "tests/validation/laws/curves.h"

namespace quoin::law_curves {

TEST_CASE("the elastic dry joint's loop encloses its work of friction") {
  const Curve curve = shipped("dry_joint");
  const double bound = 0.62 * 0.5 * mpa;
  const Curve loop(curve.begin() + 201, curve.end());
  CHECK(work_along(loop).y() == within(1e-4, 4 * bound * (0.5 * mm - bound / 2.5e9)));
  CHECK(curve.back().jump.x() == within(1e-9, -0.5 * mpa / 6e9));
}

TEST_CASE("the tied joint does not move") {
  const Curve curve = shipped("tied_joint");
  CHECK(curve[10].stress.x() == mpa);
  CHECK(curve[50].stress.y() == -mpa);
  for (const PointState& state : curve) REQUIRE(state.jump.norm() == 0);
}

TEST_CASE("the crushed joint spends its crushing energy") {
  const Curve curve = shipped("crushed_joint");
  const double pressure = -curve.back().stress.x();
  const double crush = 3 * mm - pressure / 8e10;
  const double softening = 5000 * (1 - std::exp(-8.5 * mpa * crush / 5000));
  CHECK(work_along(curve).x() ==
        within(1e-3, softening + 1.5 * mpa * crush + square(pressure) / (2 * 8e10)));
}

}  // namespace quoin::law_curves
