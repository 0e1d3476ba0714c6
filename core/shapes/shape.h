#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "contact_laws/algebra.h"

namespace quoin {

/// A flat, convex polygon, anticlockwise as seen from outside. In 2D it is an edge: two corners, in
/// anticlockwise order around the body.
struct Face {
  std::vector<Vector3> corners;
  Vector3 normal;  ///< outward, of unit length
};

/// A convex polyhedron, or in 2D a convex polygon. No two of its faces are coplanar.
struct Convex {
  struct Edge {
    Vector3 from;
    Vector3 to;
    int left_face;
    int right_face;
  };

  std::vector<Vector3> vertices;
  std::vector<Face> faces;
  std::vector<Edge> edges;  ///< each once; none in 2D
};

/// The solid of a block, measured from its centroid. A 2D shape lies in the plane z = 0.
struct Shape {
  std::vector<Face> surface;   ///< the boundary, with coplanar neighbours merged while convex
  std::vector<Convex> pieces;  ///< fill the solid; one piece if it is convex
  double thickness = 0;        ///< 2D only
  double volume = 0;           ///< in 2D, the area times the thickness
  Matrix3 inertia;             ///< per unit density; in 2D only the zz entry counts
  double radius = 0;           ///< to the farthest vertex
  double size = 0;             ///< the side of the cube, or in 2D the square, of equal measure
};

struct PlacedShape {
  std::shared_ptr<const Shape> shape;
  Vector3 centroid;
};

/// Points or faces that enclose no solid.
class ShapeError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The convex hull of points in the plane z = 0. Throws ShapeError.
PlacedShape convex_polygon(std::span<const Vector3> points, double thickness);

/// The convex hull of points in space. Throws ShapeError.
PlacedShape convex_polyhedron(std::span<const Vector3> points);

/// A box with its sides along the axes. Throws ShapeError.
PlacedShape box_shape(const Vector3& min, const Vector3& max);

/// The 2D box. The corners' z plays no part. Throws ShapeError.
PlacedShape rectangle_shape(const Vector3& min, const Vector3& max, double thickness);

}  // namespace quoin
