#include "solvers/stepping/loading.h"

#include <algorithm>

namespace quoin {
namespace {

double coordinate(const Pose& pose, int dof) {
  return dof < 3 ? pose.displacement[dof] : pose.rotation[dof - 3];
}

}  // namespace

Loading::Loading(const Model& model, const Stage& stage, const State& start)
    : model_(model), stage_(stage), start_gravity_(start.gravity), free_(model.free_dofs()) {
  for (const Motion& motion : stage.motions) {
    free_[motion.body].reset(motion.dof);
    origins_.push_back(coordinate(start.poses[motion.body], motion.dof));
  }
}

Vector3 Loading::gravity(double time) const {
  return start_gravity_ +
         (stage_.gravity.value_or(start_gravity_) - start_gravity_) * (time / stage_.duration);
}

void Loading::loads(double from, double to, std::span<const Pose> poses,
                    std::vector<Vector6>& loads) const {
  // Seen from the ground, its acceleration is one more gravity.
  Vector3 acceleration = gravity(0.5 * (from + to));
  for (int axis = 0; axis < 3; ++axis) acceleration[axis] -= stage_.ground[axis].mean(from, to);

  loads.assign(poses.size(), Vector6::Zero());
  for (std::size_t index = 0; index < model_.bodies.size(); ++index) {
    const Body& body = model_.bodies[index];
    if (!body.solid) loads[index].head<3>() = body.mass() * acceleration;
    for (int i = 0; i < body.node_count(); ++i) {
      loads[body.first_node + i].head<3>() =
          body.solid->mass_shares[i] * body.mass() * acceleration;
    }
  }
  for (const Load& load : stage_.loads) {
    Vector6 wrench = load.value.mean(from, to) * load.wrench;
    if (load.turns_with_body) {
      const Eigen::Quaterniond& orientation = poses[model_.owner(load.body)].orientation;
      wrench =
          (Vector6() << orientation * wrench.head<3>(), orientation * wrench.tail<3>()).finished();
    }
    loads[load.body] += wrench;
  }
}

void Loading::driven_motions(double time, std::span<const Pose> poses,
                             std::vector<Vector6>& motions) const {
  motions.assign(poses.size(), Vector6::Zero());
  for (std::size_t i = 0; i < origins_.size(); ++i) {
    const Motion& motion = stage_.motions[i];
    motions[motion.body][motion.dof] =
        origins_[i] + motion.value.at(time) - coordinate(poses[motion.body], motion.dof);
  }
}

Stage Loading::held_at(double time, std::span<const Pose> poses, double ramp) const {
  Stage held{.loads = stage_.loads, .motions = stage_.motions};
  for (Load& load : held.loads) load.value = Curve::constant(load.value.at(time));
  for (int axis = 0; axis < 3; ++axis) {
    held.ground[axis] = Curve::constant(stage_.ground[axis].at(time));
  }
  std::vector<Vector6> remaining;
  driven_motions(time, poses, remaining);
  for (Motion& motion : held.motions) {
    motion.value = {.knots = {{0, 0}, {ramp, remaining[motion.body][motion.dof]}}};
  }
  return held;
}

double Loading::next_turning_point(double time) const {
  double next = infinity;
  for (const Motion& motion : stage_.motions) next = std::min(next, motion.value.next_knot(time));
  for (const Load& load : stage_.loads) next = std::min(next, load.value.next_knot(time));
  return next;
}

}  // namespace quoin
