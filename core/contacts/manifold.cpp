#include "core/contacts/manifold.h"

#include <algorithm>
#include <vector>

namespace quoin {
namespace {

struct SeparatingAxis {
  double separation;
  Vector3 normal;  ///< from a to b
  bool host_is_a;
};

double farthest_along(const std::vector<Vector3>& points, const Vector3& direction) {
  double farthest = -infinity;
  for (const Vector3& point : points) farthest = std::max(farthest, point.dot(direction));
  return farthest;
}

/// Stops at the first axis that separates the pieces by more than `lookout`, and puts it last.
std::vector<SeparatingAxis> face_axes(const Convex& a, const Convex& b, const RelativePose& b_in_a,
                                      double lookout) {
  std::vector<SeparatingAxis> axes;
  axes.reserve(a.faces.size() + b.faces.size() + 1);
  for (const Face& face : a.faces) {
    const double depth = farthest_along(b.vertices, -b_in_a.rotation.transpose() * face.normal);
    axes.push_back({(b_in_a.centre - face.corners[0]).dot(face.normal) - depth, face.normal, true});
    if (axes.back().separation > lookout) return axes;
  }
  for (const Face& face : b.faces) {
    const Vector3 normal = -b_in_a.rotation * face.normal;
    const double depth = farthest_along(a.vertices, normal);
    axes.push_back({b_in_a.place(face.corners[0]).dot(normal) - depth, normal, false});
    if (axes.back().separation > lookout) return axes;
  }
  return axes;
}

/// Two edges can be the nearest features only if their arcs on the sphere of normals cross, and
/// then the edges' own distance is the separation (Gregorius, GDC 2013).
SeparatingAxis best_edge_axis(const Convex& a, const Convex& b, const RelativePose& b_in_a) {
  SeparatingAxis best{-infinity, Vector3::Zero(), true};
  for (const Convex::Edge& edge_b : b.edges) {
    const Vector3 from_b = b_in_a.place(edge_b.from);
    const Vector3 along_b = (b_in_a.rotation * (edge_b.to - edge_b.from)).normalized();
    const Vector3 left_b = b_in_a.rotation * b.faces[edge_b.left_face].normal;
    const Vector3 right_b = b_in_a.rotation * b.faces[edge_b.right_face].normal;
    for (const Convex::Edge& edge_a : a.edges) {
      const Vector3& left_a = a.faces[edge_a.left_face].normal;
      const Vector3& right_a = a.faces[edge_a.right_face].normal;
      const Vector3 along_a = edge_a.to - edge_a.from;
      if (left_a.dot(along_b) * right_a.dot(along_b) >= 0 ||
          left_b.dot(along_a) * right_b.dot(along_a) >= 0) {
        continue;
      }
      Vector3 normal = along_a.cross(along_b);
      if (normal.squaredNorm() < 1e-8 * along_a.squaredNorm()) continue;
      normal.normalize();
      if (normal.dot(left_a + right_a) < 0) normal = -normal;
      if (normal.dot(left_b + right_b) >= 0) continue;
      const double separation = (from_b - edge_a.from).dot(normal);
      if (separation > best.separation) best = {separation, normal, true};
    }
  }
  return best;
}

/// Of the faces that reach as far along `direction` as the piece does, the one that faces it best.
const Face& leading_face(const Convex& piece, const Vector3& direction, double tolerance) {
  const double front = farthest_along(piece.vertices, direction) - tolerance;
  const Face* leading = &piece.faces.front();
  double alignment = -infinity;
  for (const Face& face : piece.faces) {
    if (face.normal.dot(direction) > alignment &&
        farthest_along(face.corners, direction) >= front) {
      leading = &face;
      alignment = face.normal.dot(direction);
    }
  }
  return *leading;
}

}  // namespace

PieceProximity find_manifold(const Convex& a, const Convex& b, const RelativePose& b_in_a,
                             const ManifoldLimits& limits) {
  std::vector<SeparatingAxis> axes = face_axes(a, b, b_in_a, limits.lookout);
  if (axes.back().separation > limits.lookout) return {axes.back().separation, {}};

  // A face's normal is steadier than that of two edges, so the edges must win by a margin.
  const double margin = 1e-2 * limits.graze;
  axes.push_back(best_edge_axis(a, b, b_in_a));
  axes.back().separation -= margin;
  std::stable_sort(axes.begin(), axes.end(), [](const auto& first, const auto& second) {
    return first.separation > second.separation;
  });
  const double separation = axes.front().separation;
  if (separation > limits.lookout) return {separation, {}};

  // Around a flush corner several axes tie, and along some of them the faces only graze.
  for (const SeparatingAxis& axis : axes) {
    if (axis.separation < separation - limits.graze) break;
    const Face& face_a = leading_face(a, axis.normal, margin);
    const Face& face_b = leading_face(b, -b_in_a.rotation.transpose() * axis.normal, margin);
    if (auto overlap = face_overlap(face_a, b_in_a.place(face_b), axis.normal, limits.thickness,
                                    limits.graze)) {
      return {separation, Manifold{std::move(*overlap), axis.host_is_a}};
    }
  }
  return {separation, {}};
}

}  // namespace quoin
