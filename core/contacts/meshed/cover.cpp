#include "core/contacts/meshed/cover.h"

#include <algorithm>
#include <cmath>

#include "core/shapes/hull.h"
#include "core/shapes/polygon.h"

namespace quoin {
namespace {

/// Any corner blunter than 23° has a face that is opposed by this much to what it strikes.
constexpr double opposed_cosine = 0.2;
constexpr double coplanar_cosine = 0.99;

bool continues(const Cover& cover, const FaceOverlap& next, double step) {
  const FaceOverlap& first = cover.parts.front().overlap;
  const double bend = first.normal.cross(next.normal).norm() * cover.face->size();
  return first.normal.dot(next.normal) > coplanar_cosine &&
         std::abs(first.gap_at(next.middle()) - next.gap_at(next.middle())) < step + bend;
}

/// The convex hull of points on a face. An edge's hull is its two ends.
std::vector<Vector3> hull_on(const Face& face, std::vector<Vector3> points, double tolerance) {
  const Vector3 along = (face.corners[1] - face.corners[0]).normalized();
  if (face.corners.size() == 2) {
    const auto place = [&](const Vector3& point) { return point.dot(along); };
    return {std::ranges::min(points, {}, place), std::ranges::max(points, {}, place)};
  }
  const Matrix3 axes = (Matrix3() << along, face.normal.cross(along), face.normal).finished();
  for (Vector3& point : points) point = axes.transpose() * (point - face.corners[0]);
  std::vector<Vector3> hull = convex_outline(std::move(points), tolerance);
  for (Vector3& corner : hull) corner = face.corners[0] + axes * corner;
  return hull;
}

double measure_of(std::span<const Vector3> corners) { return area_vector(corners).norm(); }

double width_of(std::span<const Vector3> corners) {
  if (corners.size() == 2) return measure_of(corners);
  double perimeter = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    perimeter += (corners[(i + 1) % corners.size()] - corners[i]).norm();
  }
  return 2 * measure_of(corners) / perimeter;
}

/// Returns whether the parts add up to more than a sliver.
bool join_parts(Cover& cover, double least_width) {
  const Face& face = cover.face->face;
  FaceOverlap& whole = cover.whole;
  whole.normal.setZero();
  whole.area = 0;
  std::vector<Vector3> corners;
  for (const Cover::Part& part : cover.parts) {
    whole.normal += part.overlap.area * part.overlap.normal;
    whole.area += part.overlap.area / part.overlap.normal.dot(face.normal);
    corners.insert(corners.end(), part.overlap.corners.begin(), part.overlap.corners.end());
  }
  whole.normal.normalize();
  cover.share = whole.area / measure_of(face.corners);
  if (cover.share > 1 - 1e-6) {
    whole.corners = face.corners;
    whole.area = measure_of(face.corners);
    return true;
  }
  whole.corners = hull_on(face, std::move(corners), 1e-6 * cover.face->size());
  return whole.corners.size() >= std::min<std::size_t>(3, face.corners.size()) &&
         width_of(whole.corners) > std::min(least_width, 0.2 * width_of(face.corners));
}

}  // namespace

const Cover::Part& Cover::part_at(const Vector3& point) const {
  const auto distance = [&](const Part& part) {
    return (part.overlap.middle() - point).norm() + (part.overlap.covers(point) ? 0 : face->size());
  };
  return *std::ranges::min_element(parts, {}, distance);
}

double Cover::least_gap() const {
  double least = infinity;
  for (const Part& part : parts) least = std::min(least, part.overlap.least_gap());
  return least;
}

double Cover::greatest_gap() const {
  double greatest = -infinity;
  for (const Part& part : parts) greatest = std::max(greatest, part.overlap.greatest_gap());
  return greatest;
}

void add_covers(const Skin& skin, int index, std::span<const SkinFace* const> others,
                const CoverLimits& limits, std::vector<Cover>& covers) {
  const SkinFace& own = skin.faces[index];
  const double reach = square(std::max(limits.farthest, -limits.nearest));
  std::vector<Cover> found;
  for (const SkinFace* other : others) {
    if (-own.face.normal.dot(other->face.normal) < opposed_cosine ||
        own.box.squaredExteriorDistance(other->box) > reach) {
      continue;
    }
    std::optional<FaceOverlap> overlap =
        face_overlap(own.face, other->face, -other->face.normal, 1, 1e-7 * own.size());
    if (!overlap || overlap->least_gap() < limits.nearest) continue;
    auto cover = std::ranges::find_if(
        found, [&](const Cover& begun) { return continues(begun, *overlap, limits.width); });
    if (cover == found.end()) {
      cover = found.insert(cover, Cover{.index = index, .face = &own, .whole = *overlap});
    }
    cover->parts.push_back({other, std::move(*overlap)});
  }
  for (Cover& cover : found) {
    if (cover.least_gap() <= limits.farthest && join_parts(cover, limits.width)) {
      covers.push_back(std::move(cover));
    }
  }
}

}  // namespace quoin
