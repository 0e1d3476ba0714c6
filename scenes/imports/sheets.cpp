#include "scenes/imports/sheets.h"

#include <Eigen/Geometry>
#include <cmath>
#include <map>
#include <numbers>

#include "core/shapes/shape.h"
#include "scenes/imports/stitching.h"

namespace quoin {
namespace {

/// A triangle, as seen from one of its edges.
struct Fin {
  int triangle;
  int apex;
  bool forward;  ///< it runs along the edge from the lower vertex to the higher
};

struct Neighbour {
  int triangle;
  bool agrees;  ///< the two are wound the same way
};

using Neighbours = std::vector<std::vector<Neighbour>>;

void link(Neighbours& neighbours, const Fin& a, const Fin& b) {
  neighbours[a.triangle].push_back({b.triangle, a.forward != b.forward});
  neighbours[b.triangle].push_back({a.triangle, a.forward != b.forward});
}

/// Where blocks share an edge, each face pairs with the next one round the edge through the solid.
/// `sense` is +1 if the mesh is wound outwards and -1 if inwards.
void link_around(Neighbours& neighbours, const Mesh& mesh, const Seam& seam, std::vector<Fin> fins,
                 double sense) {
  const Vector3& origin = mesh.vertices[seam.first];
  const Vector3 axis = sense * (mesh.vertices[seam.second] - origin).normalized();
  const auto turn = [&](const Fin& from, const Fin& to) {
    const Vector3 u = axis.cross(mesh.vertices[from.apex] - origin);
    const Vector3 v = axis.cross(mesh.vertices[to.apex] - origin);
    const double angle = std::atan2(u.cross(v).dot(axis), u.dot(v));
    return angle > 0.01 ? angle
                        : angle + 2 * std::numbers::pi;  // a face that lies flush comes last
  };
  std::vector<Fin> forward;
  std::ranges::copy_if(fins, std::back_inserter(forward), &Fin::forward);
  std::erase_if(fins, [](const Fin& fin) { return fin.forward; });
  if (fins.size() != forward.size()) {
    throw ShapeError(
        "blocks that share an edge cannot be told apart: export each as its own object");
  }
  for (const Fin& fin : fins) {
    const auto next =
        std::ranges::min_element(forward, {}, [&](const Fin& other) { return turn(fin, other); });
    link(neighbours, fin, *next);
    forward.erase(next);
  }
}

Neighbours neighbours_in(const Mesh& mesh) {
  std::map<Seam, std::vector<Fin>> fins_by_seam;
  double volume = 0;
  for (int t = 0; t < std::ssize(mesh.triangles); ++t) {
    const Triangle& triangle = mesh.triangles[t];
    volume += mesh.area_vector(triangle).dot(mesh.vertices[triangle[0]] - mesh.vertices[0]);
    for (int i = 0; i < 3; ++i) {
      const Seam seam = seam_after(triangle, i);
      fins_by_seam[seam].push_back({t, triangle[(i + 2) % 3], triangle[i] == seam.first});
    }
  }
  Neighbours neighbours(mesh.triangles.size());
  for (const auto& [seam, fins] : fins_by_seam) {
    if (fins.size() == 2) {
      link(neighbours, fins[0], fins[1]);
    } else {
      link_around(neighbours, mesh, seam, fins, std::copysign(1.0, volume));
    }
  }
  return neighbours;
}

/// Spreads the seed's winding over all that it is connected to. `windings` holds +1 for a triangle
/// that is kept as drawn, -1 for one that is turned over and 0 for one that is not yet reached.
Sheet sheet_from(int seed, const Mesh& mesh, const Neighbours& neighbours,
                 std::vector<int>& windings) {
  Sheet sheet{.first_triangle = seed};
  std::map<int, int> renumbered;
  windings[seed] = 1;
  for (std::vector<int> pending{seed}; !pending.empty();) {
    const int current = pending.back();
    pending.pop_back();
    Triangle& triangle = sheet.mesh.triangles.emplace_back(mesh.triangles[current]);
    if (windings[current] < 0) std::swap(triangle[1], triangle[2]);
    for (int& corner : triangle) {
      const auto [entry, is_new] = renumbered.try_emplace(corner, std::ssize(renumbered));
      if (is_new) sheet.mesh.vertices.push_back(mesh.vertices[corner]);
      corner = entry->second;
    }
    for (const auto& [next, agrees] : neighbours[current]) {
      const int winding = agrees ? windings[current] : -windings[current];
      if (windings[next] == -winding) throw ShapeError("its surface passes through itself");
      if (windings[next] == 0) pending.push_back(next);
      windings[next] = winding;
    }
  }
  return sheet;
}

}  // namespace

std::vector<Sheet> sheets_of(const Mesh& mesh) {
  const Neighbours neighbours = neighbours_in(mesh);
  std::vector<int> windings(mesh.triangles.size());
  std::vector<Sheet> sheets;
  for (int seed = 0; seed < std::ssize(windings); ++seed) {
    if (windings[seed] == 0) sheets.push_back(sheet_from(seed, mesh, neighbours, windings));
  }
  return sheets;
}

}  // namespace quoin
