#include "solvers/curve.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace quoin {
namespace {

double polyline_at(const std::vector<Curve::Knot>& knots, double time) {
  if (knots.empty()) return 0;
  const auto after = std::ranges::upper_bound(knots, time, {}, &Curve::Knot::time);
  if (after == knots.begin()) return after->value;
  const auto before = after - 1;
  if (after == knots.end()) return before->value;
  return std::lerp(before->value, after->value,
                   (time - before->time) / (after->time - before->time));
}

}  // namespace

double Curve::at(double time) const {
  return polyline_at(knots, time) +
         sine_amplitude * std::sin(2 * std::numbers::pi * time / sine_period);
}

double Curve::mean(double from, double to) const {
  if (to <= from) return at(from);
  double integral = 0;
  for (double start = from; start < to;) {
    const double end = std::min(to, next_knot(start));
    integral += (end - start) * polyline_at(knots, 0.5 * (start + end));
    start = end;
  }
  const double half_angle = std::numbers::pi * (to - from) / sine_period;
  const double sine = std::sin(std::numbers::pi * (from + to) / sine_period);
  return integral / (to - from) + sine_amplitude * sine * std::sin(half_angle) / half_angle;
}

double Curve::next_knot(double time) const {
  const auto after = std::ranges::upper_bound(knots, time, {}, &Knot::time);
  return after == knots.end() ? std::numeric_limits<double>::infinity() : after->time;
}

}  // namespace quoin
