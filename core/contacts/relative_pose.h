#pragma once

#include "core/body.h"

namespace quoin {

/// Body b as seen from the centre and axes of body a. Detection works in this frame.
struct RelativePose {
  Matrix3 rotation = Matrix3::Identity();
  Vector3 centre = Vector3::Zero();

  RelativePose() = default;
  RelativePose(const Body& a, const Pose& pose_a, const Body& b, const Pose& pose_b)
      : rotation(pose_a.orientation.conjugate() * pose_b.orientation),
        centre(pose_a.orientation.conjugate() *
               ((b.centre - a.centre) + (pose_b.displacement - pose_a.displacement))) {}

  Vector3 place(const Vector3& in_b) const { return centre + rotation * in_b; }
  Vector3 in_b(const Vector3& in_a) const { return rotation.transpose() * (in_a - centre); }

  Face place(const Face& face) const {
    Face placed{.corners = face.corners, .normal = rotation * face.normal};
    for (Vector3& corner : placed.corners) corner = place(corner);
    return placed;
  }
};

}  // namespace quoin
