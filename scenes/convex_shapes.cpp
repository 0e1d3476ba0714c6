#include "scenes/convex_shapes.h"

#include <fmt/core.h>

#include <array>

namespace quoin {
namespace {

constexpr std::array box_corner_keys{
    Key{.name = "min",
        .kind = Key::Kind::vector,
        .unit = "m",
        .meaning = "The corner with the least coordinates."},
    Key{.name = "max", .kind = Key::Kind::vector, .unit = "m", .meaning = "The opposite corner."},
};

constexpr std::array box_shape_keys{
    Key{.name = "box",
        .kind = Key::Kind::section,
        .meaning = "One block with its edges along the axes.",
        .keys = box_corner_keys},
};

constexpr std::array vertices_shape_keys{
    Key{.name = "vertices",
        .kind = Key::Kind::other,
        .unit = "m",
        .meaning = "One block: the convex hull of these points.",
        .form = "a list of points in m"},
};

std::vector<Block> box_block(const Fields& body, const ShapeContext& context) {
  const Fields box = body["box"].fields();
  const Vector3 low = box["min"].vector();
  const Vector3 high = box["max"].vector();
  for (int axis = 0; axis < context.dimension; ++axis) {
    if (high[axis] <= low[axis]) {
      box["max"].fail(
          fmt::format("expected more than `min` along {}, which is {:g} m; found {:g} m",
                      "xyz"[axis], low[axis], high[axis]));
    }
  }
  return {{.placed = context.dimension == 2 ? rectangle_shape(low, high, context.thickness)
                                            : box_shape(low, high)}};
}

std::vector<Block> vertices_block(const Fields& body, const ShapeContext& context) {
  std::vector<Vector3> points;
  for (const Value& vertex : body["vertices"].items()) points.push_back(vertex.vector());
  if (std::ssize(points) <= context.dimension)
    body["vertices"].expected(fmt::format("at least {} points", context.dimension + 1));
  return {{.placed = context.dimension == 2 ? convex_polygon(points, context.thickness)
                                            : convex_polyhedron(points)}};
}

}  // namespace

ShapeType box_type() { return {box_shape_keys, box_block}; }
ShapeType vertices_type() { return {vertices_shape_keys, vertices_block}; }

}  // namespace quoin
