#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "contact_laws/algebra.h"

namespace quoin {

/// The edges whose middles follow a simplex's corners, in VTK's order. A triangle has the first
/// three.
inline constexpr std::array<std::pair<int, int>, 6> simplex_edges{
    {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}};

/// What a mesh stands for. An axisymmetric one turns about the y axis, with x for the radius.
enum class Idealisation : std::uint8_t { solid, plane_stress, plane_strain, axisymmetric };

/// Linear triangles and tetrahedra lock in bending, so they get a node in the middle of each edge.
enum class ElementType : std::uint8_t { triangle6, quadrangle4, tetrahedron10, hexahedron8 };

/// The nodes are in VTK's order, corners first. Edges are straight as drawn.
struct MeshElement {
  ElementType type;
  std::vector<int> nodes;
};

/// An element's face on the boundary: an edge of 2 or 3 nodes, a quadrangle of 4 or a triangle
/// of 6. The corners come first, in the order of a Face. The middle of the edge from corner i
/// follows at `corner_count + i`.
struct MeshFace {
  std::array<int, 6> places{};
  int node_count = 0;
  int corner_count = 0;
  int element = 0;

  std::span<const int> nodes() const { return std::span(places).first(node_count); }
  std::span<const int> corners() const { return std::span(places).first(corner_count); }
};

/// The elements of one deformable body, as drawn.
struct SolidMesh {
  Idealisation idealisation = Idealisation::solid;
  double thickness = 0;         ///< plane meshes only
  double radius_at_centre = 0;  ///< axisymmetric meshes only: the x of the body's centre
  std::vector<Vector3> nodes;   ///< from the body's centre of mass
  std::vector<MeshElement> elements;
  std::vector<MeshFace> faces;

  int dimension() const { return idealisation == Idealisation::solid ? 3 : 2; }

  /// How deep a 2D mesh is at a point: its thickness, or the length of its circle. 1 in 3D.
  double depth_at(const Vector3& point) const {
    if (idealisation == Idealisation::axisymmetric) {
      return 2 * static_cast<double>(EIGEN_PI) * (radius_at_centre + point.x());
    }
    return idealisation == Idealisation::solid ? 1 : thickness;
  }
};

}  // namespace quoin
