#include "core/shapes/shape.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <limits>

#include "core/shapes/facets.h"
#include "core/shapes/hull.h"
#include "core/shapes/placement.h"

namespace quoin {
namespace {

/// Faces that are flat to this share of a block's least width are one face.
constexpr double flatness = 1e-6;

/// Points measured from one of them, so that their distance from the origin costs no more digits.
struct LocalPoints {
  explicit LocalPoints(std::span<const Vector3> world) : origin(world.front()) {
    for (const Vector3& point : world) {
      if (!point.allFinite()) throw ShapeError("a vertex is not a finite number");
      points.emplace_back(point - origin);
      extent = std::max(extent, points.back().norm());
    }
    rounding = 4 * std::numeric_limits<double>::epsilon() * origin.norm() + 1e-11 * extent;
  }

  void centre_on(const Vector3& centroid) {
    for (Vector3& point : points) point -= centroid;
    origin += centroid;
  }

  Vector3 origin;
  std::vector<Vector3> points;
  double extent = 0;
  double rounding = 0;
};

Shape convex_shape(Convex convex, const Moments& moments, double thickness) {
  Shape shape{
      .surface = convex.faces,
      .thickness = thickness,
      .volume = moments.volume,
      .inertia = moments.inertia(),
      .size = thickness > 0 ? std::sqrt(moments.volume / thickness) : std::cbrt(moments.volume)};
  for (const Vector3& vertex : convex.vertices)
    shape.radius = std::max(shape.radius, vertex.norm());
  shape.pieces.push_back(std::move(convex));
  return shape;
}

Convex polygon_of(const std::vector<Vector3>& outline) {
  Convex convex{.vertices = outline};
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const std::vector<Vector3> ends{outline[i], outline[(i + 1) % outline.size()]};
    convex.faces.push_back({ends, area_vector(ends).normalized()});
  }
  return convex;
}

Shape unit_box(int dimension) {
  std::vector<Vector3> corners;
  for (const double z : {-0.5, 0.5}) {
    for (const double y : {-0.5, 0.5}) {
      for (const double x : {-0.5, 0.5}) corners.emplace_back(x, y, z);
    }
  }
  return *(dimension == 2 ? convex_polygon(corners, 1) : convex_polyhedron(corners)).shape;
}

/// Stretching a ready box is far quicker than finding a hull.
Shape stretched_box(Shape box, const Vector3& sides) {
  if (!sides.allFinite() || sides.minCoeff() <= 0) {
    throw ShapeError("every side of a box must be longer than zero");
  }
  map_corners(box, sides.asDiagonal(), Matrix3::Identity());
  box.volume = sides.prod();
  box.inertia =
      Moments{.volume = box.volume, .second = (box.volume / 12 * sides.cwiseAbs2()).asDiagonal()}
          .inertia();
  box.radius = box.pieces.front().vertices.front().norm();
  return box;
}

}  // namespace

PlacedShape convex_polygon(std::span<const Vector3> points, double thickness) {
  if (points.size() < 3) throw ShapeError("a polygon needs at least 3 vertices");
  if (!(thickness > 0)) throw ShapeError("the thickness must be more than zero");
  std::vector<Vector3> in_plane(points.begin(), points.end());
  for (Vector3& point : in_plane) point.z() = 0;
  LocalPoints local(in_plane);

  const Moments rough = moments_of(convex_outline(local.points, 0), thickness);
  const double width = rough.volume / thickness / local.extent;
  if (!(width > 10 * local.rounding)) throw ShapeError("the vertices lie on one line");
  local.points = convex_outline(local.points, local.rounding + flatness * width);
  const Moments moments = moments_of(local.points, thickness);
  local.centre_on(moments.centroid());
  return {std::make_shared<const Shape>(convex_shape(polygon_of(local.points), moments, thickness)),
          local.origin};
}

PlacedShape convex_polyhedron(std::span<const Vector3> points) {
  if (points.size() < 4) throw ShapeError("a solid needs at least 4 vertices");
  LocalPoints local(points);
  Mesh hull = convex_hull(local.points);
  const Moments moments = moments_of(hull);
  const double width = 2 * moments.volume / hull.area();
  if (width < 10 * local.rounding) throw ShapeError("the vertices lie in one plane");

  local.centre_on(moments.centroid());
  hull.vertices = local.points;
  Convex convex = convex_of(hull, local.rounding + flatness * width);
  return {std::make_shared<const Shape>(convex_shape(std::move(convex), moments, 0)), local.origin};
}

PlacedShape box_shape(const Vector3& min, const Vector3& max) {
  static const Shape cube = unit_box(3);
  Shape box = stretched_box(cube, max - min);
  box.size = std::cbrt(box.volume);
  return {std::make_shared<const Shape>(std::move(box)), (min + max) / 2};
}

PlacedShape rectangle_shape(const Vector3& min, const Vector3& max, double thickness) {
  static const Shape unit_square = unit_box(2);
  Shape box = stretched_box(unit_square, {max.x() - min.x(), max.y() - min.y(), thickness});
  box.thickness = thickness;
  box.size = std::sqrt(box.volume / thickness);
  return {std::make_shared<const Shape>(std::move(box)),
          {(min.x() + max.x()) / 2, (min.y() + max.y()) / 2, 0}};
}

}  // namespace quoin
