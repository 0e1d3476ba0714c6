#include "tools/results/point_record.h"

namespace quoin {

PointRecord point_record(const State& state, const Joint& joint, const ContactPoint& point) {
  const Attachment& attachment = point.attachment;
  const Eigen::Quaterniond& host =
      state.poses[attachment.host_is_a ? joint.a : joint.b].orientation;
  return {.step = state.step,
          .time = state.time,
          .contact = point.id,
          .a = joint.a,
          .b = joint.b,
          .position = point.position,
          .area = point.area,
          .jump = point.jump,
          .stress = point.stress,
          .friction_stress = point.friction_stress,
          .damage = point.damage,
          .dissipated = point.dissipated,
          .status = point.status,
          .normal = host * Vector3(attachment.axes.row(0)),
          .tangent = host * Vector3(attachment.axes.row(1))};
}

}  // namespace quoin
