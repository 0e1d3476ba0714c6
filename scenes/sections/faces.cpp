#include "scenes/sections/faces.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "core/meshes/meshed_block.h"
#include "scenes/schema/document.h"
#include "scenes/schema/spelling.h"

namespace quoin {
namespace {

/// Faces from CAD are neither quite parallel nor quite flush.
constexpr double side_tolerance = 1e-3;

void add_side(const std::vector<Body>& bodies, std::span<const int> blocks, const Vector3& outward,
              std::vector<BlockFace>& found) {
  struct Candidate {
    int body;
    const Face* face;
    double alignment;
    double reach;
  };
  std::vector<Candidate> faces;
  for (const int body : blocks) {
    const Vector3 centre = bodies[body].centre - bodies[blocks.front()].centre;
    for (const Face& face : bodies[body].shape->surface) {
      double reach = -infinity;
      for (const Vector3& corner : face.corners)
        reach = std::max(reach, (centre + corner).dot(outward));
      faces.push_back({body, &face, face.normal.dot(outward), reach});
    }
  }
  const double best = std::ranges::max(faces, {}, &Candidate::alignment).alignment;
  std::erase_if(faces,
                [&](const Candidate& face) { return face.alignment < best - side_tolerance; });
  const double farthest = std::ranges::max(faces, {}, &Candidate::reach).reach;
  for (const Candidate& face : faces) {
    if (face.reach < farthest - side_tolerance * bodies[face.body].shape->size) continue;
    if (found.empty() || found.back().body != face.body) found.push_back({.body = face.body});
    found.back().sides.push_back(face.face);
  }
}

void gather_nodes(BlockFace& face) {
  for (const MeshFace* facet : face.facets)
    face.nodes.insert(face.nodes.end(), facet->nodes().begin(), facet->nodes().end());
  std::ranges::sort(face.nodes);
  face.nodes.erase(std::unique(face.nodes.begin(), face.nodes.end()), face.nodes.end());
}

/// Exchanges the sides of a meshed block's shape for the faces of its mesh that lie in their
/// planes.
void find_facets(BlockFace& face, const Body& body) {
  const SolidMesh& mesh = body.solid->mesh;
  for (const MeshFace& facet : mesh.faces) {
    const std::vector<Vector3> corners = corners_of(facet.corners(), mesh.nodes);
    const Vector3 normal = area_vector(corners).normalized();
    const auto holds_it = [&](const Face* side) {
      return normal.dot(side->normal) > 1 - side_tolerance &&
             std::abs(side->normal.dot(corners[0] - side->corners[0])) <=
                 side_tolerance * body.shape->size;
    };
    if (std::ranges::any_of(face.sides, holds_it)) face.facets.push_back(&facet);
  }
  face.sides.clear();
  gather_nodes(face);
}

/// A group's cells are points, lines or faces. Its nodes include the middles of their edges.
BlockFace face_of_group(int index, const SolidMesh& mesh, const std::vector<Corners>& cells) {
  BlockFace face{.body = index};
  // A quadrangle may have been cut along either diagonal, so any two corners count as an edge.
  std::set<std::pair<int, int>> edges;
  std::multimap<int, const Corners*> cells_at;
  for (const Corners& cell : cells) {
    for (const int corner : cell) {
      face.nodes.push_back(corner);
      cells_at.emplace(corner, &cell);
      for (const int other : cell) edges.emplace(corner, other);
    }
  }
  for (const MeshFace& facet : mesh.faces) {
    const auto [first, last] = cells_at.equal_range(facet.places[0]);
    const auto holds_it = [&](const std::pair<const int, const Corners*>& entry) {
      return std::ranges::all_of(facet.corners(), [&](int corner) {
        return std::ranges::count(*entry.second, corner) > 0;
      });
    };
    if (std::any_of(first, last, holds_it)) face.facets.push_back(&facet);
  }
  const std::size_t corners = mesh.dimension() + 1;
  for (const auto& [type, nodes] : mesh.elements) {
    if (type != ElementType::triangle6 && type != ElementType::tetrahedron10) break;
    for (std::size_t i = corners; i < nodes.size(); ++i) {
      const auto [from, to] = simplex_edges[i - corners];
      if (edges.contains({nodes[from], nodes[to]})) face.nodes.push_back(nodes[i]);
    }
  }
  gather_nodes(face);
  return face;
}

}  // namespace

std::vector<BlockFace> select_face(const Assemblage& assemblage, std::span<const int> blocks,
                                   const FaceName& name) {
  std::vector<BlockFace> found;
  std::vector<std::string> known{"x-", "x+", "y-", "y+", "z-", "z+"};
  for (const int block : blocks) {
    if (!assemblage.meshes[block]) continue;
    for (const auto& [group, cells] : assemblage.meshes[block]->groups) {
      if (name.text == group)
        found.push_back(face_of_group(block, assemblage.bodies[block].solid->mesh, cells));
      if (std::ranges::count(known, group) == 0) known.push_back(group);
    }
  }
  if (!found.empty()) return found;

  const int side = static_cast<int>(std::ranges::find(known, name.text) - known.begin());
  if (side >= 6)
    name.where.fail(fmt::format("unknown face '{}'; {}", name.text, suggestion(name.text, known)));
  if (side / 2 >= name.where.document().dimension)
    name.where.fail(fmt::format("expected x-, x+, y- or y+ in a 2D scene, found '{}'", name.text));
  const Vector3 outward = Vector3::Unit(side / 2) * (side % 2 == 0 ? -1 : 1);
  while (!blocks.empty()) {
    const Assemblage::Part& part = assemblage.part_of(blocks.front());
    const std::size_t count = std::ranges::lower_bound(blocks, part.end) - blocks.begin();
    add_side(assemblage.bodies, blocks.first(count), part.rotation * outward, found);
    blocks = blocks.subspan(count);
  }
  for (BlockFace& face : found) {
    if (assemblage.bodies[face.body].solid) find_facets(face, assemblage.bodies[face.body]);
  }
  return found;
}

std::vector<BlockFace> select_meshed_face(const Assemblage& assemblage, std::span<const int> blocks,
                                          const FaceName& name, std::string_view advice) {
  std::vector<BlockFace> found = select_face(assemblage, blocks, name);
  for (const BlockFace& face : found) {
    if (!assemblage.bodies[face.body].solid)
      name.where.fail(fmt::format("'{}' is rigid: {}", assemblage.names[face.body], advice));
  }
  return found;
}

BlockFace whole_body(const Assemblage& assemblage, int body) {
  BlockFace whole{.body = body, .nodes = std::vector<int>(assemblage.bodies[body].node_count())};
  std::iota(whole.nodes.begin(), whole.nodes.end(), 0);
  return whole;
}

bool stops_turning(const Body& body, std::span<const int> nodes, Dofs held, int axis) {
  const SolidMesh& mesh = body.solid->mesh;
  if (mesh.dimension() == 2 && axis != 2) return true;
  return std::ranges::any_of(nodes, [&](int node) {
    const Vector3 swing = Vector3::Unit(axis).cross(mesh.nodes[node] - mesh.nodes[nodes.front()]);
    const Vector3 resisted(held[0] ? swing.x() : 0, held[1] ? swing.y() : 0,
                           held[2] ? swing.z() : 0);
    return resisted.norm() > side_tolerance * body.shape->size;
  });
}

}  // namespace quoin
