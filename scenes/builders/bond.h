#pragma once

#include <cstdint>
#include <vector>

#include "scenes/schema/value.h"

namespace quoin {

enum class MasonryBond : std::uint8_t { running, stack, english, flemish };

MasonryBond read_bond(const Value& value);

/// Whether the wall is as thick as a block is long: two stretchers side by side, or one header.
constexpr bool has_headers(MasonryBond bond) {
  return bond == MasonryBond::english || bond == MasonryBond::flemish;
}

/// What a course has between two head joints.
struct Stretch {
  double from = 0;
  double to = 0;
  int leaves = 1;  ///< blocks across the wall
};

/// The head joints of one course of a bond.
class CoursePattern {
 public:
  /// Lays blocks of length `unit` from `start` to past `end`. Odd and even courses differ.
  CoursePattern(MasonryBond bond, bool odd, double unit, double start, double end);

  /// The blocks, cut to fit a span. A sliver is left as part of its neighbour.
  std::vector<Stretch> within(double from, double to) const;

  /// Makes one block reach across the point where the `other` courses stop, by moving a joint that
  /// falls there. `direction` is +1 or -1, towards where they lie.
  void bridge(double point, double direction, const CoursePattern& other);

 private:
  std::vector<Stretch> stretches_;
  double shortest_;
};

}  // namespace quoin
