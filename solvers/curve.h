#pragma once

#include <vector>

namespace quoin {

/// A value as a function of the time since the start of a stage: a polyline plus a sine. It keeps
/// its first value before the first knot, and its last after the last. With no knots it is zero.
struct Curve {
  struct Knot {
    double time;
    double value;
  };

  std::vector<Knot> knots;  ///< in order of time
  double sine_amplitude = 0;
  double sine_period = 1;

  static Curve constant(double value) { return {.knots = {{0, value}}}; }

  double at(double time) const;

  /// The exact mean over an interval, so that a long step misses no part of a record.
  double mean(double from, double to) const;

  /// The time of the first knot after `time`, or infinity.
  double next_knot(double time) const;
};

}  // namespace quoin
