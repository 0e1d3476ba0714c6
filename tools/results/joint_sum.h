#pragma once

#include <span>

#include "tools/results/point_record.h"

namespace quoin {

/// What the points of one joint add up to at one step.
struct JointSum {
  /// Takes at least one point.
  explicit JointSum(std::span<const PointRecord> points);

  /// The joint as one point: it has the whole area, the means by area of the points' measures, and
  /// the first point's axes. It is open if all points are, and slides if any does.
  PointRecord mean;
  Vector3 force = Vector3::Zero();   ///< on b
  Vector3 moment = Vector3::Zero();  ///< on b, about the centre of the area
  /// Where the resultant of the normal stresses acts, or the centre if there is none.
  Vector3 centre_of_pressure;
  double open_area = 0;
  double widest_opening = -infinity;
};

/// The corners of the polygon that a joint's points span, in order; a joint in 2D has two.
std::vector<Vector3> joint_outline(std::span<const PointRecord> points);

}  // namespace quoin
