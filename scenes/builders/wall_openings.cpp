#include "scenes/builders/wall_openings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

long whole_courses(const Value& height, const Wall& wall, long least, long most) {
  const double courses = height.number() / wall.course_height;
  if (courses > static_cast<double>(most) + 0.01) {
    height.expected(fmt::format("at most {:g} m, to stay within the wall",
                                static_cast<double>(most) * wall.course_height));
  }
  if (std::abs(courses - std::round(courses)) > 0.01 || std::lround(courses) < least) {
    height.expected(fmt::format("a whole number of courses of {:g} m, such as {:g} m",
                                wall.course_height,
                                std::max(1.0, std::round(courses)) * wall.course_height));
  }
  return std::lround(courses);
}

void add_inset(const Inset& inset, WallSide& side, double slack, const Value& source) {
  for (const Inset& other : side.insets) {
    if (inset.from < other.to - slack && other.from < inset.to - slack &&
        inset.first_course < other.end_course && other.first_course < inset.end_course) {
      source.fail(fmt::format("{} runs into an earlier {}",
                              inset.is_lintel ? "the lintel, with its `bearing`," : "the opening",
                              other.is_lintel ? "lintel" : "opening"));
    }
  }
  side.insets.insert(std::ranges::upper_bound(side.insets, inset.from, {}, &Inset::from), inset);
}

}  // namespace

void add_opening(const Fields& opening, Wall& wall) {
  const long number = opening["side"].integer();
  if (number >= std::ssize(wall.sides)) {
    opening["side"].expected(fmt::format("a side from 0 to {}", wall.sides.size() - 1));
  }
  WallSide& side = wall.sides[number];
  const double slack = 1e-9 * wall.block_length;

  const double from = opening["at"].number();
  const double to = from + opening["width"].number();
  if (from < side.first.inner - slack || to > side.last.inner + slack) {
    opening.whole().fail(fmt::format(
        "expected an opening between {:g} and {:g} m along the wall, found one from {:g} to {:g} m",
        side.first.inner, side.last.inner, from, to));
  }
  const long sill = whole_courses(opening["sill"], wall, 0, wall.courses - 1);
  const long head = sill + whole_courses(opening["height"], wall, 1, wall.courses - sill);
  add_inset({from, to, sill, head}, side, slack, opening.whole());

  const long top = std::min(head + opening["lintel_courses"].integer(), wall.courses);
  if (top == head) return;
  const double bearing =
      opening.has("bearing") ? opening["bearing"].number() : wall.block_length / 2;
  add_inset({std::max(from - bearing, side.first.inner), std::min(to + bearing, side.last.inner),
             head, top, true},
            side, slack, opening.whole());
}

}  // namespace quoin
