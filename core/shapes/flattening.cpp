#include "core/shapes/flattening.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <set>

namespace quoin {
namespace {

/// The runs of triangles between the block's creases.
std::vector<std::vector<Triangle>> smooth_sides(const Mesh& mesh) {
  constexpr double cosine_of_crease = 0.996;  // 5°
  EdgeOwners owners;
  for (int i = 0; i < std::ssize(mesh.triangles); ++i) claim_edges(owners, mesh.triangles[i], i);

  std::vector<std::vector<Triangle>> sides;
  std::vector<bool> taken(mesh.triangles.size());
  for (std::size_t seed = 0; seed < taken.size(); ++seed) {
    if (taken[seed]) continue;
    taken[seed] = true;
    std::vector<Triangle> side{mesh.triangles[seed]};
    for (std::size_t done = 0; done < side.size(); ++done) {
      const Triangle triangle = side[done];
      const Vector3 normal = mesh.area_vector(triangle).normalized();
      for (int i = 0; i < 3; ++i) {
        const int next = owners.at({triangle[(i + 1) % 3], triangle[i]});
        if (taken[next] ||
            mesh.area_vector(mesh.triangles[next]).normalized().dot(normal) < cosine_of_crease)
          continue;
        taken[next] = true;
        side.push_back(mesh.triangles[next]);
      }
    }
    sides.push_back(std::move(side));
  }
  return sides;
}

/// The outline of a side that was drawn as one polygon and is warped, or else nothing. A side with
/// more than a centre point inside it is a curved surface that was meant so.
Facet warped_outline(const Mesh& mesh, const std::vector<Triangle>& side, double warp) {
  std::set<int> vertices;
  for (const Triangle& triangle : side) vertices.insert(triangle.begin(), triangle.end());
  if (side.size() < 2 || side.size() >= vertices.size()) return {};
  const std::vector<Facet> whole = facets_of(mesh, side, infinity);
  if (whole.size() != 1) return {};
  const Plane plane = mean_plane(corners_of(whole.front(), mesh.vertices));
  const auto is_near = [&](int vertex) {
    return std::abs(plane.height_of(mesh.vertices[vertex])) <= warp;
  };
  return std::ranges::all_of(vertices, is_near) ? whole.front() : Facet{};
}

/// Least squares, leaving alone the directions that nearly parallel planes fix only weakly.
void move_onto_planes(FlatSurface& surface) {
  std::vector<Matrix3> stiffness(surface.vertices.size(), Matrix3::Zero());
  std::vector<Vector3> pull(surface.vertices.size(), Vector3::Zero());
  for (std::size_t i = 0; i < surface.facets.size(); ++i) {
    const Plane& plane = surface.planes[i];
    for (const int vertex : surface.facets[i]) {
      stiffness[vertex] += plane.normal * plane.normal.transpose();
      pull[vertex] -= plane.height_of(surface.vertices[vertex]) * plane.normal;
    }
  }
  for (std::size_t vertex = 0; vertex < pull.size(); ++vertex) {
    const Eigen::SelfAdjointEigenSolver<Matrix3> modes(stiffness[vertex]);
    for (int i = 0; i < 3; ++i) {
      const Vector3 mode = modes.eigenvectors().col(i);
      if (modes.eigenvalues()[i] > 0.05)
        surface.vertices[vertex] += mode.dot(pull[vertex]) / modes.eigenvalues()[i] * mode;
    }
  }
}

}  // namespace

FlatSurface flattened(const Mesh& mesh, double tolerance, double warp) {
  const double least_side = mesh.area() / 100;  // smaller ones are the relief of a rough surface
  FlatSurface surface{.vertices = mesh.vertices};
  std::vector<Triangle> rest;
  for (const std::vector<Triangle>& side : smooth_sides(mesh)) {
    Facet outline = warped_outline(mesh, side, warp);
    if (area_vector(corners_of(outline, mesh.vertices)).norm() < least_side) {
      rest.insert(rest.end(), side.begin(), side.end());
    } else {
      surface.facets.push_back(std::move(outline));
    }
  }
  std::ranges::move(facets_of(mesh, rest, tolerance), std::back_inserter(surface.facets));
  for (const Facet& facet : surface.facets)
    surface.planes.push_back(mean_plane(corners_of(facet, mesh.vertices)));
  move_onto_planes(surface);
  return surface;
}

std::vector<HollowEdge> hollow_edges(const FlatSurface& surface) {
  EdgeOwners owners;
  for (int i = 0; i < std::ssize(surface.facets); ++i) claim_edges(owners, surface.facets[i], i);
  std::vector<HollowEdge> hollows;
  for (const auto& [ends, left] : owners) {
    const auto [from, to] = ends;
    if (from > to) continue;
    const HollowEdge edge{surface.vertices[from], surface.vertices[to], surface.planes[left].normal,
                          surface.planes[owners.at({to, from})].normal};
    const double sine =
        edge.left_normal.cross(edge.right_normal).dot((edge.to - edge.from).normalized());
    if (sine < -1e-6) hollows.push_back(edge);
  }
  return hollows;
}

}  // namespace quoin
