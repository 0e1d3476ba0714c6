#include "core/contacts/face_overlap.h"

#include <Eigen/Geometry>
#include <algorithm>

#include "core/shapes/polygon.h"

namespace quoin {
namespace {

using Outline = std::vector<Vector3>;

/// One pass of Sutherland–Hodgman: keeps the side of a plane that `inward` points to.
void clip_outline(const Outline& outline, const Vector3& origin, const Vector3& inward,
                  Outline& kept) {
  kept.clear();
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Vector3& from = outline[i];
    const Vector3& to = outline[(i + 1) % outline.size()];
    const double from_depth = (from - origin).dot(inward);
    const double to_depth = (to - origin).dot(inward);
    if (from_depth >= 0) kept.push_back(from);
    if ((from_depth >= 0) != (to_depth >= 0)) {
      kept.emplace_back(from + (to - from) * (from_depth / (from_depth - to_depth)));
    }
  }
}

/// Flush edges that are not quite parallel cross anywhere along their length. Such a corner carries
/// nothing that its neighbours cannot, and would come and go with the rounding.
void drop_flat_corners(FaceOverlap& overlap) {
  Outline& corners = overlap.corners;
  while (corners.size() > 3) {
    const std::size_t count = corners.size();
    std::size_t flattest = count;
    double least_height = 4e-3 * overlap.width;
    for (std::size_t i = 0; i < count; ++i) {
      const Vector3& before = corners[(i + count - 1) % count];
      const Vector3 chord = corners[(i + 1) % count] - before;
      const double length = chord.norm();
      const double height = length > 0 ? (corners[i] - before).cross(chord).norm() / length : 0;
      if (height < least_height) {
        least_height = height;
        flattest = i;
      }
    }
    if (flattest == count) return;
    corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(flattest));
  }
}

void overlap_polygons(const Face& first, const Face& second, FaceOverlap& overlap) {
  Outline& corners = overlap.corners;
  corners = first.corners;
  Outline kept;
  for (std::size_t i = 0; i < second.corners.size() && !corners.empty(); ++i) {
    const Vector3& from = second.corners[i];
    const Vector3 edge = second.corners[(i + 1) % second.corners.size()] - from;
    clip_outline(corners, from, edge.cross(overlap.normal), kept);
    corners.swap(kept);
  }
  double perimeter = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vector3 edge = corners[(i + 1) % corners.size()] - corners[i];
    overlap.area += 0.5 * (corners[i] - corners[0]).cross(edge).dot(overlap.normal);
    perimeter += edge.cross(overlap.normal).norm();
  }
  if (perimeter > 0) overlap.width = 2 * overlap.area / perimeter;
  drop_flat_corners(overlap);
}

void overlap_edges(const Face& first, const Face& second, double thickness, FaceOverlap& overlap) {
  const Vector3 along = Vector3::UnitZ().cross(overlap.normal);
  const Vector3& origin = first.corners[0];
  const Vector3 edge = first.corners[1] - origin;
  const double length = edge.dot(along);
  const double from = std::max(0.0, (second.corners[1] - origin).dot(along));
  const double to = std::min(length, (second.corners[0] - origin).dot(along));
  if (to <= from) return;
  overlap.corners = {origin + edge * (from / length), origin + edge * (to / length)};
  overlap.width = to - from;
  overlap.area = overlap.width * thickness;
}

}  // namespace

double FaceOverlap::least_gap() const {
  double least = infinity;
  for (const Vector3& corner : corners) least = std::min(least, gap_at(corner));
  return least;
}

double FaceOverlap::greatest_gap() const {
  double greatest = -infinity;
  for (const Vector3& corner : corners) greatest = std::max(greatest, gap_at(corner));
  return greatest;
}

Vector3 FaceOverlap::middle() const { return mean_of(corners); }

bool FaceOverlap::covers(const Vector3& point) const {
  const double margin = 1e-2 * width;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vector3 edge = (corners[(i + 1) % corners.size()] - corners[i]).normalized();
    const Vector3 inward = corners.size() == 2 ? edge : normal.cross(edge);
    if ((point - corners[i]).dot(inward) < -margin) return false;
  }
  return true;
}

std::optional<FaceOverlap> face_overlap(const Face& first, const Face& second,
                                        const Vector3& normal, double thickness,
                                        double least_width) {
  constexpr double edge_on = 1e-3;
  if (first.normal.dot(normal) < edge_on || second.normal.dot(normal) > -edge_on) return {};
  FaceOverlap overlap{
      .normal = normal, .far_normal = second.normal, .far_corner = second.corners.front()};
  if (first.corners.size() == 2) {
    overlap_edges(first, second, thickness, overlap);
  } else {
    overlap_polygons(first, second, overlap);
  }
  if (overlap.width <= least_width) return {};
  return overlap;
}

}  // namespace quoin
