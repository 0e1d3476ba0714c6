#include "scenes/sections/shared_space.h"

#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "core/meshes/meshed_block.h"
#include "core/shapes/cell.h"
#include "core/shapes/polygon.h"

namespace quoin {
namespace {

/// By the angle that the outline sweeps about the point.
bool outline_encloses(std::span<const Face> outline, const Vector3& point) {
  double angle = 0;
  for (const Face& edge : outline) {
    const Vector3 from = edge.corners.front() - point;
    const Vector3 to = edge.corners.back() - point;
    angle += std::atan2(from.cross(to).z(), from.dot(to));
  }
  return std::abs(angle) > std::numbers::pi;
}

/// The middles of a body's elements, or else of its pieces.
std::vector<Vector3> inner_points(const Body& body) {
  constexpr std::size_t most = 64;
  std::vector<Vector3> points;
  if (!body.solid) {
    for (const Convex& piece : body.shape->pieces) points.push_back(mean_of(piece.vertices));
    return points;
  }
  const SolidMesh& mesh = body.solid->mesh;
  for (std::size_t i = 0; i < mesh.elements.size(); i += 1 + mesh.elements.size() / most)
    points.push_back(mean_of(corners_of(mesh.elements[i].nodes, mesh.nodes)));
  return points;
}

}  // namespace

bool has_true_pieces(const Body& body) { return !body.solid || fills_its_hull(*body.shape); }

double share_within(const Body& inner, const Body& outer) {
  const std::vector<Vector3> points = inner_points(inner);
  const auto is_within = [&](const Vector3& point) {
    const Vector3 place = inner.centre - outer.centre + point;
    return outer.shape->thickness > 0 ? outline_encloses(outer.shape->surface, place)
                                      : encloses(outer.shape->surface, place);
  };
  return static_cast<double>(std::ranges::count_if(points, is_within)) /
         static_cast<double>(points.size());
}

}  // namespace quoin
