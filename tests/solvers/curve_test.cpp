#include "solvers/curve.h"

#include "tests/within.h"

namespace quoin {
namespace {

TEST_CASE("a curve runs straight between its knots, and holds its ends") {
  const Curve curve{.knots = {{1, 2}, {3, 6}, {4, 0}}};
  CHECK(curve.at(0) == 2);
  CHECK(curve.at(2) == 4);
  CHECK(curve.at(9) == 0);
  CHECK(curve.next_knot(1) == 3);
}

TEST_CASE("a curve's mean is that of a fine sum, across knots and ends") {
  const Curve curve{.knots = {{1, 2}, {3, 6}, {4, 0}}, .sine_amplitude = 3, .sine_period = 0.7};
  for (const double length : {0.1, 1.0, 4.5}) {
    double sum = 0;
    for (int i = 0; i < 10000; ++i) sum += curve.at(0.5 + length * (i + 0.5) / 10000);
    CHECK(curve.mean(0.5, 0.5 + length) == within(1e-5, sum / 10000));
  }
}

}  // namespace
}  // namespace quoin
