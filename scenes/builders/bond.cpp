#include "scenes/builders/bond.h"

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

struct Brick {
  double length;  ///< along the wall, in stretchers
  int leaves;
};

struct Sequence {
  std::vector<Brick> start;
  std::vector<Brick> repeat;
};

Sequence sequence_of(MasonryBond bond, bool odd) {
  constexpr Brick whole{1, 1};
  constexpr Brick half{0.5, 1};
  constexpr Brick stretchers{1, 2};
  constexpr Brick header{0.5, 1};
  constexpr Brick closer{0.25, 1};
  if (bond == MasonryBond::running && odd) return {{half}, {whole}};
  if (bond == MasonryBond::english)
    return odd ? Sequence{{header, closer}, {header}} : Sequence{{}, {stretchers}};
  if (bond == MasonryBond::flemish) {
    return odd ? Sequence{{header, closer}, {stretchers, header}}
               : Sequence{{}, {stretchers, header}};
  }
  return {{}, {whole}};
}

}  // namespace

MasonryBond read_bond(const Value& value) {
  const std::string name = value.text();
  if (name == "stack") return MasonryBond::stack;
  if (name == "english") return MasonryBond::english;
  return name == "flemish" ? MasonryBond::flemish : MasonryBond::running;
}

// Just under a tenth, so that rounding does not decide the fate of a block of exactly a tenth.
CoursePattern::CoursePattern(MasonryBond bond, bool odd, double unit, double start, double end)
    : shortest_(0.0999 * unit) {
  const Sequence sequence = sequence_of(bond, odd);
  double laid = 0;  // a sum of quarters, and so exact
  const auto lay = [&](const std::vector<Brick>& bricks) {
    for (const Brick& brick : bricks) {
      stretches_.push_back(
          {start + laid * unit, start + (laid + brick.length) * unit, brick.leaves});
      laid += brick.length;
    }
  };
  lay(sequence.start);
  while (start + laid * unit <= end + unit) lay(sequence.repeat);
}

std::vector<Stretch> CoursePattern::within(double from, double to) const {
  std::vector<Stretch> cut;
  auto next = std::ranges::upper_bound(stretches_, from + shortest_, {}, &Stretch::to);
  for (; from < to; ++next) {
    cut.push_back({from, next->to > to - shortest_ ? to : next->to, next->leaves});
    from = cut.back().to;
  }
  return cut;
}

void CoursePattern::bridge(double point, double direction, const CoursePattern& other) {
  const auto before = std::ranges::find_if(
      stretches_, [&](const Stretch& stretch) { return std::abs(stretch.to - point) < shortest_; });
  if (before == stretches_.end()) return;

  // Halfway to the next joint of either course, so that it lines up with neither.
  double room = direction > 0 ? before[1].to - point : point - before->from;
  for (const Stretch& stretch : other.stretches_) {
    const double distance = direction * (stretch.to - point);
    if (distance > shortest_) room = std::min(room, distance);
  }
  before->to = before[1].from = point + direction * room / 2;
}

}  // namespace quoin
