#include "core/shapes/solid.h"

#include <algorithm>
#include <cmath>

#include "core/shapes/decomposition.h"
#include "core/shapes/flattening.h"

namespace quoin {
namespace {

/// Lengths below which a block's detail counts for nothing. The limits in metres keep a terrain,
/// which is large, true enough for the small stones that lie on it.
struct Tolerances {
  Tolerances(double width, double rounding)
      : flat(1e-6 * width + std::min({4 * rounding, 2.5e-3 * width, 1e-3})),
        warp(2.5e-3 * std::min(width, 1.0)),
        dent(std::max(2 * flat, std::min(1e-3 * width, 1e-4))) {}

  double flat;  ///< triangles within it of a plane are one face
  double warp;  ///< a whole side of a block that is within it of a plane is made flat
  double dent;  ///< a hollow no deeper does not split a convex piece
};

std::vector<Face> faces_of(const FlatSurface& surface, double tolerance) {
  std::vector<Face> faces;
  for (std::size_t i = 0; i < surface.facets.size(); ++i) {
    const Plane& plane = surface.planes[i];
    std::vector<Vector3> outline = corners_of(surface.facets[i], surface.vertices);
    for (Vector3& corner : outline) corner -= plane.height_of(corner) * plane.normal;
    for (std::vector<Vector3>& part : convex_parts(outline, tolerance)) {
      faces.push_back({std::move(part), plane.normal});
    }
  }
  return faces;
}

double volume_of(const std::vector<Convex>& pieces) {
  double volume = 0;
  for (const Convex& piece : pieces) {
    for (const Face& face : piece.faces) {
      volume += (face.corners[0] - piece.vertices[0]).dot(area_vector(face.corners)) / 3;
    }
  }
  return volume;
}

}  // namespace

PlacedShape solid_shape(Mesh mesh, double rounding) {
  const Vector3 origin = mesh.vertices.front();
  for (Vector3& vertex : mesh.vertices) vertex -= origin;
  if (moments_of(mesh).volume < 0) {
    for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  const Moments moments = moments_of(mesh);
  const double area = mesh.area();
  const double width = 6 * moments.volume / area;  // a cube's side; three times a slab's thickness
  if (!(width > 1e-5 * std::sqrt(area))) throw ShapeError("it is flat, and encloses no volume");
  for (Vector3& vertex : mesh.vertices) vertex -= moments.centroid();

  const Tolerances tolerances(width, rounding);
  const FlatSurface surface = flattened(mesh, tolerances.flat, tolerances.warp);
  Shape shape{.surface = faces_of(surface, tolerances.flat),
              .volume = moments.volume,
              .inertia = moments.inertia(),
              .size = std::cbrt(moments.volume)};
  if (shape.surface.size() < 4) throw ShapeError("it is flat, and encloses no volume");
  shape.pieces = convex_pieces(shape.surface, hollow_edges(surface), tolerances.dent);
  if (std::abs(volume_of(shape.pieces) - shape.volume) >
      area * tolerances.dent + 0.01 * shape.volume) {
    throw ShapeError("its surface passes through itself");
  }
  for (const Vector3& vertex : surface.vertices)
    shape.radius = std::max(shape.radius, vertex.norm());
  return {std::make_shared<const Shape>(std::move(shape)), origin + moments.centroid()};
}

}  // namespace quoin
