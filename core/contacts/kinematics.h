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
      : poses_(poses),
        first_node_of_b_(model.bodies[b].first_node),
        drawn_(model.bodies[b].centre - model.bodies[a].centre),
        shift_(poses[b].displacement - poses[a].displacement),
        turn_a_(poses[a].turn()),
        turn_b_(poses[b].turn()) {}

  /// For a point between two rigid bodies.
  PointKinematics at(const Attachment& attachment) const {
    return at(attachment, turn_a_ * attachment.arm_a, turn_b_ * attachment.arm_b);
  }

  PointKinematics at(const Joint& joint, std::size_t index) const {
    const Attachment& attachment = joint.points[index].attachment;
    if (joint.nodes.empty()) return at(attachment);
    const bool a_is_meshed = joint.nodes.front() < first_node_of_b_;
    const bool b_is_meshed = joint.nodes.back() >= first_node_of_b_;
    Vector3 swing_a = a_is_meshed ? Vector3::Zero() : Vector3(turn_a_ * attachment.arm_a);
    Vector3 swing_b = b_is_meshed ? Vector3::Zero() : Vector3(turn_b_ * attachment.arm_b);
    const std::span<const double> weights = joint.weights_of(index);
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const Vector3& moved = poses_[joint.nodes[i]].displacement;
      if (joint.nodes[i] < first_node_of_b_) {
        swing_a -= weights[i] * (moved - poses_[joint.a].displacement);
      } else {
        swing_b += weights[i] * (moved - poses_[joint.b].displacement);
      }
    }
    return at(attachment, swing_a, swing_b);
  }

 private:
  /// A swing is how far the end of an arm has moved, as seen from its body's centre.
  PointKinematics at(const Attachment& attachment, const Vector3& swing_a,
                     const Vector3& swing_b) const {
    // The drawn part is summed apart from the motion, so that a tiny jump keeps all its digits.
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

  std::span<const Pose> poses_;
  int first_node_of_b_;
  Vector3 drawn_;
  Vector3 shift_;
  Matrix3 turn_a_;
  Matrix3 turn_b_;
};

}  // namespace quoin
