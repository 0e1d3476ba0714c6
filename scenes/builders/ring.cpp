#include "scenes/builders/ring.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace quoin {
namespace {

Vector2 radial(double angle) { return {std::sin(angle), std::cos(angle)}; }

}  // namespace

Ring::Ring(const Fields& fields)
    : radius(fields["radius"].number()),
      depth(fields["depth"].number()),
      springing(fields["angle"].number() / 2) {
  if (depth >= 2 * radius) fields["depth"].expected("less than twice the `radius`");
  if (springing >= std::numbers::pi) {
    fields["angle"].expected("less than 360 deg (a bare number is in radians)");
  }
}

Profile Ring::voussoir(double from, double to) const {
  const double inner = radius - depth / 2;
  const double outer = radius + depth / 2;
  return {inner * radial(from), inner * radial(to), outer * radial(to), outer * radial(from)};
}

Profile Ring::abutment(double side) const {
  const Vector2 inner = (radius - depth / 2) * radial(side * springing);
  const Vector2 outer = (radius + depth / 2) * radial(side * springing);
  const double foot = std::min(inner.y(), outer.y()) - depth;
  return {inner, Vector2(inner.x(), foot), Vector2(outer.x(), foot), outer};
}

std::vector<Profile> voussoirs_of(const Ring& ring, const Fields& fields) {
  const long count = fields["voussoirs"].integer();
  const double half_step = ring.springing / static_cast<double>(count);
  if (half_step > 0.499 * std::numbers::pi) {
    fields["voussoirs"].expected("enough for each to span less than 180 deg");
  }
  std::vector<Profile> profiles;
  for (long joint = -count; joint < count; joint += 2) {
    profiles.push_back(ring.voussoir(static_cast<double>(joint) * half_step,
                                     static_cast<double>(joint + 2) * half_step));
  }
  return profiles;
}

PlacedShape extruded(const Profile& profile, double width, int dimension) {
  std::vector<Vector3> corners;
  for (const Vector2& corner : profile) {
    if (dimension == 2) {
      corners.emplace_back(corner.x(), corner.y(), 0);
    } else {
      for (const double y : {-width / 2, width / 2})
        corners.emplace_back(corner.x(), y, corner.y());
    }
  }
  return dimension == 2 ? convex_polygon(corners, width) : convex_polyhedron(corners);
}

Mesher voussoir_mesher(const Profile& profile, int dimension, double share) {
  const Vector2 along = (profile[1] - profile[0]).normalized();
  const int up = dimension - 1;
  Matrix3 axes = Matrix3::Identity();
  axes(0, 0) = axes(up, up) = along.x();
  axes(up, 0) = along.y();
  axes(0, up) = -along.y();
  return [=](const Shape& shape, Divisions divisions) {
    divisions[1] = share_of(divisions[1], share);
    return convex_cells(shape.pieces.front(), divisions, axes);
  };
}

void add_abutments(std::vector<Block>& blocks, const Ring& ring, const Fields& fields, double width,
                   int dimension) {
  if (!fields["abutments"].flag()) return;
  blocks.push_back({"left", extruded(ring.abutment(-1), width, dimension), true});
  blocks.push_back({"right", extruded(ring.abutment(+1), width, dimension), true});
}

}  // namespace quoin
