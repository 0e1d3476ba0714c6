#pragma once

#include <optional>

#include "core/contacts/face_overlap.h"
#include "core/contacts/relative_pose.h"

namespace quoin {

/// Where two convex pieces meet, or will meet first, in a's frame.
struct Manifold {
  FaceOverlap overlap;
  bool host_is_a;  ///< whether the normal belongs to a
};

struct PieceProximity {
  double separation;  ///< never more than the distance; negative for an overlap
  std::optional<Manifold> manifold;
};

struct ManifoldLimits {
  double lookout;    ///< pieces farther apart than this get no manifold
  double graze;      ///< nor do faces that overlap by less than this
  double thickness;  ///< 2D only
};

/// Finds the axis that best separates two pieces, and clips their nearest faces along it.
PieceProximity find_manifold(const Convex& a, const Convex& b, const RelativePose& b_in_a,
                             const ManifoldLimits& limits);

}  // namespace quoin
