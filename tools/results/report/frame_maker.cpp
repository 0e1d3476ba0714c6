#include "tools/results/report/frame_maker.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/shapes/mesh.h"
#include "core/shapes/polygon.h"
#include "core/team.h"
#include "tools/results/joint_sum.h"

namespace quoin {
namespace {

using Channels = std::array<double, FrameMaker::channels>;

/// A status of the page's own, after the three of ContactStatus.
constexpr double partly_open = 3;

/// With no points left, a joint's opening and slip are unknown.
const Channels parted_channels = {0, 1, NAN, NAN, NAN};

/// `place` is in the axes of body a.
Channels channels_of(const JointSum& joint, const Vector3& place) {
  const PointRecord& mean = joint.mean;
  const bool is_ajar = mean.status == ContactStatus::stick && joint.open_area > 0;
  return {is_ajar ? partly_open : static_cast<double>(mean.status),
          mean.damage,
          joint.widest_opening,
          mean.jump[1],
          mean.jump[2],
          mean.stress[0],
          mean.stress[1],
          mean.stress[2],
          mean.friction_stress[0],
          mean.friction_stress[1],
          mean.area,
          place[0],
          place[1],
          place[2]};
}

std::vector<PointRecord> points_of(const State& state, const Joint& joint) {
  std::vector<PointRecord> points;
  points.reserve(joint.points.size());
  for (const ContactPoint& point : joint.points)
    points.push_back(point_record(state, joint, point));
  return points;
}

/// Gauss points lie inside their element's face, so their outline is scaled up to its area.
void widen(std::vector<Vector3>& outline, const Joint& joint, const Model& model) {
  const Vector3 centre = mean_of(outline);
  double area = 0;
  for (const ContactPoint& point : joint.points) area += point.area;
  const Body& meshed = model.bodies[model.bodies[joint.a].solid ? joint.a : joint.b];
  const double spanned = area_vector(outline).norm();
  const double scale = model.dimension == 3
                           ? std::sqrt(area / spanned)
                           : area / meshed.solid->mesh.depth_at(centre - meshed.centre) / spanned;
  if (!(scale > 1 && scale < 4)) return;
  for (Vector3& corner : outline) corner = centre + scale * (corner - centre);
}

}  // namespace

FrameMaker::FrameMaker(const Model& model, const State& start) : model_(model), meshes_(model) {
  for (const Joint& joint : start.contacts.joints()) {
    if (!joint.started_closed() || joint.points.empty()) continue;
    std::vector<Vector3> outline = joint_outline(points_of(start, joint));
    if (joint.mesh_face >= 0) widen(outline, joint, model);
    for (Vector3& corner : outline) corner -= model.bodies[joint.a].centre;
    joints_.push_back({joint.a, joint.b, joint.face_a, joint.face_b, joint.mesh_face,
                       static_cast<int>(joint.rule - model.rules.data()), std::move(outline)});
  }
  std::ranges::stable_sort(joints_, {}, &DrawnJoint::place);
}

std::vector<const Joint*> FrameMaker::rows(const Contacts& contacts) const {
  std::vector<const Joint*> rows(joints_.size());
  // A contact between two faces that once were a joint goes on as that joint, if its row is free.
  const auto free_row = [&](const Joint& joint) {
    const std::tuple place(joint.a, joint.b, joint.mesh_face);
    auto drawn = std::ranges::lower_bound(joints_, place, {}, &DrawnJoint::place);
    for (; drawn != joints_.end() && drawn->place() == place; ++drawn) {
      const bool fits = !joint.started_closed() ||
                        (drawn->face_a == joint.face_a && drawn->face_b == joint.face_b);
      if (fits && rows[drawn - joints_.begin()] == nullptr) return drawn - joints_.begin();
    }
    return std::ptrdiff_t{-1};
  };
  for (const bool started_closed : {true, false}) {
    for (const Joint& joint : contacts.joints()) {
      if (joint.started_closed() != started_closed || joint.points.empty()) continue;
      if (const std::ptrdiff_t row = free_row(joint); row >= 0) {
        rows[row] = &joint;
      } else if (joint.touches()) {
        rows.push_back(&joint);
      }
    }
  }
  return rows;
}

Frame FrameMaker::frame(const State& state, int stage) const {
  const std::vector<const Joint*> joints = rows(state.contacts);
  const std::size_t bodies = model_.bodies.size();
  Frame frame{.step = state.step, .time = state.time, .stage = stage};
  frame.values.reserve(6 * bodies + channels * joints.size());
  for (const auto measure : {&Pose::displacement, &Pose::rotation}) {
    for (int axis = 0; axis < 3; ++axis) {
      for (const Pose& pose : std::span(state.poses).first(bodies)) {
        frame.values.push_back(static_cast<float>((pose.*measure)[axis]));
      }
    }
  }
  frame.values.resize(6 * bodies + channels * joints.size());
  in_parallel(joints.size(), 64, [&](std::size_t row) {
    Channels values = parted_channels;
    if (const Joint* joint = joints[row]) {
      const JointSum sum(points_of(state, *joint));
      const Pose& pose = state.poses[joint->a];
      const Vector3 arm =
          sum.centre_of_pressure - model_.bodies[joint->a].centre - pose.displacement;
      // In 3D a joint has its outline, and there is no thrust line to draw.
      const bool is_placed = model_.dimension == 2 || row >= joints_.size();
      values = channels_of(sum, is_placed ? pose.orientation.conjugate() * arm : Vector3::Zero());
    }
    for (std::size_t i = 0; i < channels; ++i) {
      frame.values[6 * bodies + i * joints.size() + row] = static_cast<float>(values[i]);
    }
  });
  for (std::size_t row = joints_.size(); row < joints.size(); ++row) {
    frame.later_pairs.push_back(static_cast<float>(joints[row]->a));
    frame.later_pairs.push_back(static_cast<float>(joints[row]->b));
  }
  meshes_.append_values(model_, state, frame.values);
  return frame;
}

}  // namespace quoin
