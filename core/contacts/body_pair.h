#pragma once

#include <algorithm>
#include <span>

#include "core/contacts/kinematics.h"
#include "core/contacts/missing_rule.h"
#include "core/contacts/relative_pose.h"

namespace quoin {

/// Two bodies at given poses, and the lengths by which detection judges them.
struct BodyPair {
  BodyPair(const Model& of, std::span<const Pose> at, int first, int second)
      : model(of),
        poses(at),
        a(first),
        b(second),
        shape_a(*of.bodies[a].shape),
        shape_b(*of.bodies[b].shape),
        position_a(of.bodies[a].centre + poses[a].displacement),
        orientation_a(poses[a].orientation),
        b_in_a(of.bodies[a], poses[a], of.bodies[b], poses[b]),
        kinematics(of, poses, a, b),
        gap(of.widest_gap(a, b)) {}

  double size() const { return std::min(shape_a.size, shape_b.size); }
  double thickness() const { return std::min(shape_a.thickness, shape_b.thickness); }

  /// The gap is inclusive, and coordinates far from the origin are rounded.
  double rounding() const { return 1e-9 * size() + 1e-15 * position_a.norm(); }

  bool is_meshed() const { return model.bodies[a].solid || model.bodies[b].solid; }

  /// Faces that start overlapping by less than this are a rounding of the drawing, not a joint.
  double sliver() const { return std::clamp(gap, 2e-4 * size(), 1e-2 * size()); }

  /// A block slides over a step lower than this, as it would over the next block of a flush course.
  double graze() const { return std::max(sliver(), 2e-3 * size()); }

  MissingRule missing_rule() const { return {model.bodies[a].name, model.bodies[b].name}; }

  const Model& model;
  std::span<const Pose> poses;
  int a;
  int b;
  const Shape& shape_a;
  const Shape& shape_b;
  Vector3 position_a;
  Eigen::Quaterniond orientation_a;
  RelativePose b_in_a;
  PairKinematics kinematics;
  double gap;
};

}  // namespace quoin
