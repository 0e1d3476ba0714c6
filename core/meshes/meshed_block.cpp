#include "core/meshes/meshed_block.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "core/shapes/polygon.h"

namespace quoin {
namespace {

void shift_corners(Shape& shape, const Vector3& shift) {
  const auto shift_faces = [&](std::vector<Face>& faces) {
    for (Face& face : faces) {
      for (Vector3& corner : face.corners) corner += shift;
    }
  };
  shift_faces(shape.surface);
  shape.radius = 0;
  for (Convex& piece : shape.pieces) {
    shift_faces(piece.faces);
    for (Vector3& vertex : piece.vertices)
      shape.radius = std::max(shape.radius, (vertex += shift).norm());
    for (Convex::Edge& edge : piece.edges) {
      edge.from += shift;
      edge.to += shift;
    }
  }
}

/// A warped quadrangle encloses as much as four triangles about its middle do.
Moments moments_within(const std::vector<Face>& surface, double thickness) {
  Mesh skin;
  Moments plate;
  for (const Face& face : surface) {
    const int count = static_cast<int>(face.corners.size());
    if (count == 2) {
      const Moments wedge = moments_of(
          std::array<Vector3, 3>{Vector3::Zero(), face.corners[0], face.corners[1]}, thickness);
      plate = {plate.volume + wedge.volume, plate.first + wedge.first, plate.second + wedge.second};
      continue;
    }
    const int first = static_cast<int>(skin.vertices.size());
    skin.vertices.insert(skin.vertices.end(), face.corners.begin(), face.corners.end());
    skin.vertices.push_back(mean_of(face.corners));
    for (int i = 0; i < count; ++i)
      skin.triangles.push_back({first + i, first + (i + 1) % count, first + count});
  }
  return skin.triangles.empty() ? plate : moments_of(skin);
}

}  // namespace

SolidMesh elements_of(const LinearMesh& cells) {
  SolidMesh mesh{.nodes = cells.nodes};
  const bool planar = cells.dimension == 2;
  const bool quadratic = std::ssize(cells.cells.front()) == cells.dimension + 1;
  const ElementType simplex = planar ? ElementType::triangle6 : ElementType::tetrahedron10;
  const ElementType brick = planar ? ElementType::quadrangle4 : ElementType::hexahedron8;
  std::map<std::pair<int, int>, int> middles;
  const auto middle_of = [&](int a, int b) {
    const auto [entry, is_new] = middles.emplace(std::minmax(a, b), mesh.nodes.size());
    if (is_new) mesh.nodes.emplace_back((cells.nodes[a] + cells.nodes[b]) / 2);
    return entry->second;
  };

  for (const Corners& cell : cells.cells) {
    MeshElement& element =
        mesh.elements.emplace_back(MeshElement{quadratic ? simplex : brick, cell});
    if (!quadratic) continue;
    for (const auto& [from, to] : std::span(simplex_edges).first(planar ? 3 : 6))
      element.nodes.push_back(middle_of(cell[from], cell[to]));
  }
  for (const auto& [cell, corners] : boundary_of(cells)) {
    const int count = static_cast<int>(corners.size());
    MeshFace face{.node_count = count, .corner_count = count, .element = cell};
    std::ranges::copy(corners, face.places.begin());
    for (int i = 0; quadratic && i < (planar ? 1 : count); ++i)
      face.places[face.node_count++] = middle_of(corners[i], corners[(i + 1) % count]);
    mesh.faces.push_back(face);
  }
  return mesh;
}

PlacedShape shape_around(const LinearMesh& cells, double thickness) {
  const bool planar = cells.dimension == 2;
  const Vector3 origin = cells.nodes.front();
  std::vector<Face> surface;
  std::vector<bool> outside(cells.nodes.size());
  std::vector<Vector3> points;
  for (const CellFace& side : boundary_of(cells)) {
    Face& face = surface.emplace_back();
    for (const int node : side.corners) {
      face.corners.emplace_back(cells.nodes[node] - origin);
      if (!outside[node]) points.push_back(face.corners.back());
      outside[node] = true;
    }
    face.normal = area_vector(face.corners).normalized();
  }
  const Moments moments = moments_within(surface, thickness);
  const PlacedShape hull = planar ? convex_polygon(points, thickness) : convex_polyhedron(points);

  Shape shape = *hull.shape;
  shift_corners(shape, hull.centroid);
  if (moments.volume < (1 - 1e-6) * shape.volume) shape.surface = std::move(surface);
  shift_corners(shape, -moments.centroid());
  shape.volume = moments.volume;
  shape.inertia = moments.inertia();
  shape.size = planar ? std::sqrt(shape.volume / thickness) : std::cbrt(shape.volume);
  return {std::make_shared<const Shape>(std::move(shape)), origin + moments.centroid()};
}

PlacedShape ring_of(const PlacedShape& section) {
  Shape ring = *section.shape;
  const Moments flat = moments_within(ring.surface, 1);
  const double radius = section.centroid.x();
  // Pappus's theorem. The mass at a point of the section grows with its radius.
  const Vector3 shift = flat.second.col(0) / (flat.volume * radius);
  const double circle = 2 * std::numbers::pi * radius;
  ring.inertia *= circle / ring.thickness;
  ring.thickness = circle;
  ring.volume = circle * flat.volume;
  shift_corners(ring, -shift);
  return {std::make_shared<const Shape>(std::move(ring)), section.centroid + shift};
}

bool fills_its_hull(const Shape& shape) {
  const double hull = moments_within(shape.pieces.front().faces, shape.thickness).volume;
  return std::abs(hull - shape.volume) <= 1e-6 * hull;
}

}  // namespace quoin
