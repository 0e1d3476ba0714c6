#include <cmath>

#include "tests/contact_laws/specimens.h"

namespace quoin::specimens {
namespace {

PathError failure(const Specimen& specimen, const std::vector<Leg>& path) {
  try {
    follow(specimen, path);
  } catch (const PathError& error) {
    return error;
  }
  throw std::logic_error("the joint followed the path");
}

}  // namespace

TEST_CASE("the driver passes through turning points that fall between its steps") {
  const auto states = follow(elastic_dry, {{1, stresses({-1e6})}, {1, {}, jumps({1e-3, 0.95e-3})}});
  REQUIRE(states.size() == 3);
  CHECK(states[2].stress.y() == within(1e-9, 0.6e6 - 1e10 * 0.05e-3));
}

TEST_CASE("what a leg does not name stays as it was") {
  const auto states = follow(
      elastic_dry,
      {{1, stresses({-1e6}), jumps({1e-5}), 0.5}, {1, {}, jumps({2e-5})}, {1, stresses({-2e6})}});
  CHECK(states[2].stress.x() == within(1e-9, -1e6));
  CHECK(states[3].jump.isApprox(Jump(-1e-4, 2e-5 * std::cos(0.5), 2e-5 * std::sin(0.5)), 1e-9));
}

TEST_CASE("a rigid dry joint sticks below its bound and keeps its stress while held") {
  const auto states = follow(dry, {{1, stresses({-1e6})},
                                   {1, {}, stresses({5e5})},
                                   {1, {}, jumps({-1e-3})},
                                   {1, stresses({-2e6})},
                                   {1, stresses({-5e5})}});
  CHECK(states[2].jump.norm() == 0);
  CHECK(states[2].stress.y() == within(1e-12, 5e5));
  CHECK(states[4].stress.y() == within(1e-12, -6e5));
  CHECK(states[5].friction_stress.x() == within(1e-12, -3e5));
}

TEST_CASE("a joint that has opened shuts again under pressure") {
  for (const Specimen& specimen : {exponential, elastic_dry}) {
    const auto states = follow(specimen, {{1, jumps({5e-3})}, {1, stresses({-1e6})}});
    CHECK(states[1].stress.x() == 0);
    CHECK(states[2].stress.x() == within(1e-9, -1e6));
    CHECK(states[2].jump.x() <= 0);
  }
}

TEST_CASE("only the slip after a joint shuts loads its slider, however late in a step that is") {
  const auto states =
      follow(elastic_dry, {{1, jumps({0.999e-3})}, {1, jumps({-1e-6}), jumps({5e-4})}});
  CHECK(states.back().stress.y() == within(5e-3, 1e10 * 5e-7));
}

TEST_CASE("stress control climbs to the very peak, and reports an overload past it") {
  CHECK(follow(exponential, {{1, stresses({8e5})}}).back().jump.x() == within(1e-6, 4e-5));
  CHECK(follow(ppr, {{1, {}, stresses({0.9999e6})}}).back().stress.y() == within(1e-8, 0.9999e6));

  const PathError error = failure(exponential, {{1, stresses({1e5})}, {3, stresses({9e5})}});
  CHECK(error.leg == 1);
  CHECK(error.cause == PathError::Cause::overload);
  CHECK(std::string(error.what()).find("normal stress of 800000 Pa") != std::string::npos);
  CHECK(failure(dry, {{1, stresses({-1e6}), stresses({7e5})}}).cause == PathError::Cause::overload);
}

TEST_CASE("a rigid part takes a stress and no jump") {
  const Specimen tied{"tied", {}};
  const PointState held = follow(tied, {{1, stresses({1e9}), stresses({-1e9})}}).back();
  CHECK(held.jump.norm() == 0);
  CHECK(held.stress == Vector3(1e9, -1e9, 0));
  CHECK(held.friction_stress.norm() == 0);
  CHECK(failure(tied, {{1, jumps({1e-6})}}).cause == PathError::Cause::rigid_joint);
  CHECK(failure(tied, {{1, {}, jumps({1e-6})}}).cause == PathError::Cause::rigid_joint);
  CHECK(failure(dry, {{1, jumps({-1e-6})}}).cause == PathError::Cause::rigid_joint);
}

TEST_CASE("a joint at no normal stress dilates no further than its planes push it") {
  const auto states = follow(multiplane, {{1, {}, jumps({5e-3})}});
  CHECK(states.back().jump.x() == within(1e-6, 5e-3 * std::tan(0.4)));
}

}  // namespace quoin::specimens
