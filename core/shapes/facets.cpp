#include "core/shapes/facets.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/shapes/hull.h"

namespace quoin {
namespace {

class FacetGrower {
 public:
  FacetGrower(const Mesh& mesh, std::span<const Triangle> triangles, double tolerance)
      : mesh_(mesh), triangles_(triangles), tolerance_(tolerance), taken_(triangles.size()) {
    for (int i = 0; i < std::ssize(triangles); ++i) claim_edges(owners_, triangles[i], i);
  }

  bool is_taken(int triangle) const { return taken_[triangle]; }

  Facet grow(int seed) {
    const Triangle& first = triangles_[seed];
    taken_[seed] = true;
    next_ = {{first[0], first[1]}, {first[1], first[2]}, {first[2], first[0]}};
    area_ = mesh_.area_vector(first);
    moment_ = area_.norm() * centre(first);
    weight_ = area_.norm();
    for (bool grew = true; grew;) {
      grew = false;
      for (const auto& [from, to] : std::map(next_)) grew = absorb_across(from, to) || grew;
    }
    Facet facet;
    int corner = next_.begin()->first;
    for (std::size_t i = 0; i < next_.size(); ++i, corner = next_[corner]) {
      facet.push_back(corner);
    }
    return facet;
  }

 private:
  Vector3 centre(const Triangle& t) const {
    return (mesh_.vertices[t[0]] + mesh_.vertices[t[1]] + mesh_.vertices[t[2]]) / 3;
  }

  bool has_edge(int from, int to) const {
    const auto found = next_.find(from);
    return found != next_.end() && found->second == to;
  }

  bool lies_flat(const Triangle& triangle, int apex) const {
    const Vector3 normal = area_.normalized();
    const Vector3 reach = mesh_.vertices[apex] - mesh_.vertices[triangle[0]];
    const bool folds_back = mesh_.area_vector(triangle).dot(normal) < -tolerance_ * reach.norm();
    return !folds_back &&
           std::abs(normal.dot(mesh_.vertices[apex] - moment_ / weight_)) <= tolerance_;
  }

  /// Takes the triangle beyond an edge of the outline, if the outline stays one simple loop.
  bool absorb_across(int from, int to) {
    const auto owner = owners_.find({to, from});
    if (!has_edge(from, to) || owner == owners_.end() || taken_[owner->second]) return false;
    const Triangle& triangle = triangles_[owner->second];
    const int apex = triangle[0] + triangle[1] + triangle[2] - from - to;
    if (has_edge(to, apex) && next_.size() > 3) {
      next_.erase(to);
      next_[from] = apex;
    } else if (!next_.contains(apex) && lies_flat(triangle, apex)) {
      next_[from] = apex;
      next_[apex] = to;
    } else {
      return false;
    }
    const Vector3 area = mesh_.area_vector(triangle);
    area_ += area;
    moment_ += area.norm() * centre(triangle);
    weight_ += area.norm();
    taken_[owner->second] = true;
    return true;
  }

  const Mesh& mesh_;
  std::span<const Triangle> triangles_;
  double tolerance_;
  EdgeOwners owners_;
  std::vector<bool> taken_;

  std::map<int, int> next_;  ///< around the outline
  Vector3 area_;
  Vector3 moment_;
  double weight_ = 0;
};

/// The outlines without the vertices where only two facets meet, which lie along an edge.
std::vector<Loop> true_corners(std::vector<Facet> facets, std::size_t vertex_count) {
  for (std::size_t before = 0; before != facets.size();) {
    before = facets.size();
    std::vector<int> valence(vertex_count);
    for (const Facet& facet : facets) {
      for (const int vertex : facet) ++valence[vertex];
    }
    for (Facet& facet : facets) std::erase_if(facet, [&](int v) { return valence[v] < 3; });
    std::erase_if(facets, [](const Facet& facet) { return facet.size() < 3; });
  }
  return facets;
}

}  // namespace

std::vector<Facet> facets_of(const Mesh& mesh, std::span<const Triangle> triangles,
                             double tolerance) {
  // Large triangles go first, since their planes suffer least from rounding.
  std::vector<int> seeds(triangles.size());
  std::iota(seeds.begin(), seeds.end(), 0);
  std::ranges::stable_sort(seeds, std::greater{},
                           [&](int i) { return mesh.area_vector(triangles[i]).norm(); });
  FacetGrower grower(mesh, triangles, tolerance);
  std::vector<Facet> facets;
  for (const int seed : seeds) {
    if (!grower.is_taken(seed)) facets.push_back(grower.grow(seed));
  }
  return facets;
}

Convex convex_of(const Mesh& hull, double tolerance) {
  const std::vector<Loop> loops =
      true_corners(facets_of(hull, hull.triangles, tolerance), hull.vertices.size());
  if (loops.size() < 4) throw ShapeError("the vertices lie in one plane");

  Convex convex;
  EdgeOwners owners;
  for (const Loop& loop : loops) {
    claim_edges(owners, loop, static_cast<int>(convex.faces.size()));
    const std::vector<Vector3> corners = corners_of(loop, hull.vertices);
    convex.faces.push_back({corners, area_vector(corners).normalized()});
  }
  int last_vertex = -1;
  for (const auto& [edge, left] : owners) {
    const auto [from, to] = edge;
    if (from != last_vertex) convex.vertices.push_back(hull.vertices[from]);
    last_vertex = from;
    if (from < to) {
      convex.edges.push_back({hull.vertices[from], hull.vertices[to], left, owners.at({to, from})});
    }
  }
  return convex;
}

std::optional<Convex> hull_unless_flat(std::span<const Vector3> points, double tolerance) {
  try {
    const Mesh hull = convex_hull(points);
    if (moments_of(hull).volume < tolerance * hull.area()) return std::nullopt;
    return convex_of(hull, tolerance);
  } catch (const ShapeError&) {
    return std::nullopt;
  }
}

}  // namespace quoin
