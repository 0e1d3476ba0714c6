#pragma once

#include <span>

#include "core/contacts/joint.h"

namespace quoin {

/// A contact point at given poses, along the world's axes.
struct PointKinematics {
  Jump jump;
  Matrix3 axes;   ///< rows: normal, tangent 1, tangent 2
  Vector3 arm_a;  ///< from each body's centre to the point
  Vector3 arm_b;
};

/// Follows the points between two bodies.
class PairKinematics {
 public:
  PairKinematics(const Model& model, std::span<const Pose> poses, int a, int b)
      : drawn_(model.bodies[b].centre - model.bodies[a].centre),
        shift_(poses[b].displacement - poses[a].displacement),
        turn_a_(poses[a].turn()),
        turn_b_(poses[b].turn()) {}

  PointKinematics at(const Attachment& attachment) const {
    // The drawn part is summed apart from the motion, so that a tiny jump keeps all its digits.
    const Vector3 swing_a = turn_a_ * attachment.arm_a;
    const Vector3 swing_b = turn_b_ * attachment.arm_b;
    const Vector3 apart =
        (drawn_ + attachment.arm_b - attachment.arm_a) + (shift_ + swing_b - swing_a);

    const Matrix3& host_turn = attachment.host_is_a ? turn_a_ : turn_b_;
    PointKinematics point{.axes = attachment.axes + attachment.axes * host_turn.transpose(),
                          .arm_a = attachment.arm_a + swing_a,
                          .arm_b = attachment.arm_b + swing_b};
    point.jump = attachment.offset + point.axes * apart;
    if (attachment.host_is_a) {
      point.arm_a += apart;
    } else {
      point.arm_b -= apart;
    }
    return point;
  }

 private:
  Vector3 drawn_;
  Vector3 shift_;
  Matrix3 turn_a_;
  Matrix3 turn_b_;
};

}  // namespace quoin
