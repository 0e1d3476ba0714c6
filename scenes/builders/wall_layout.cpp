#include "scenes/builders/wall_layout.h"

#include <array>

namespace quoin {
namespace {

using Boxes = std::vector<Eigen::AlignedBox3d>;

class SideLayer {
 public:
  SideLayer(const Wall& wall, const WallSide& side)
      : wall_(wall), side_(side), patterns_{pattern(false), pattern(true)} {
    CoursePattern& through = patterns_.at(takes_corners(true) ? 1 : 0);
    const CoursePattern& stopped = patterns_.at(takes_corners(true) ? 0 : 1);
    if (side.first.is_corner()) through.bridge(side.first.inner, +1, stopped);
    if (side.last.is_corner()) through.bridge(side.last.inner, -1, stopped);
  }

  void lay(long course, bool odd, Boxes& boxes) const {
    double from = takes_corners(odd) ? side_.first.outer : side_.first.inner;
    const auto lay_up_to = [&](double to) {
      if (to - from < 1e-9 * wall_.block_length) return;
      for (const Stretch& stretch : patterns_.at(odd ? 1 : 0).within(from, to)) {
        add(stretch, course, course + 1, boxes);
      }
    };
    for (const Inset& inset : side_.insets) {
      if (course < inset.first_course || course >= inset.end_course) continue;
      lay_up_to(inset.from);
      if (inset.is_lintel && course == inset.first_course) {
        add({inset.from, inset.to}, course, inset.end_course, boxes);
      }
      from = inset.to;
    }
    lay_up_to(takes_corners(odd) ? side_.last.outer : side_.last.inner);
  }

 private:
  CoursePattern pattern(bool odd) const {
    return {wall_.bond, odd, wall_.block_length, side_.first.outer, side_.last.outer};
  }

  /// In a bond with headers, the course with the closer is the one that runs through the corner.
  bool takes_corners(bool odd) const { return odd == has_headers(wall_.bond); }

  void add(const Stretch& stretch, long first_course, long end_course, Boxes& boxes) const {
    const Vector2 left(-side_.direction.y(), side_.direction.x());
    const auto corner = [&](double along, int leaf, long course) {
      const Vector2 plan =
          side_.start + along * side_.direction + wall_.thickness * leaf / stretch.leaves * left;
      return Vector3(plan.x(), plan.y(), static_cast<double>(course) * wall_.course_height);
    };
    for (int leaf = 0; leaf < stretch.leaves; ++leaf) {
      boxes.emplace_back(corner(stretch.from, leaf, first_course));
      boxes.back().extend(corner(stretch.to, leaf + 1, end_course));
    }
  }

  const Wall& wall_;
  const WallSide& side_;
  std::array<CoursePattern, 2> patterns_;
};

}  // namespace

Boxes lay_wall(const Wall& wall) {
  std::vector<SideLayer> layers;
  layers.reserve(wall.sides.size());
  for (const WallSide& side : wall.sides) layers.emplace_back(wall, side);
  Boxes boxes;
  for (long course = 0; course < wall.courses; ++course) {
    for (long side = 0; side < std::ssize(layers); ++side) {
      layers[side].lay(course, (course + side) % 2 == 1, boxes);
    }
  }
  return boxes;
}

}  // namespace quoin
