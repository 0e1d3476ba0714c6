#include "solvers/stepping/release.h"

#include <algorithm>
#include <cmath>

#include "solvers/stepping/dynamic_stepper.h"

namespace quoin {
namespace {

constexpr int steps_per_look = 20;
constexpr int most_looks = 150;

/// As shares of the smallest block's size: a free fall in one step, and a standstill from one look
/// to the next. So a standstill is an acceleration below 5·10⁻⁵ of the load's.
constexpr double free_fall = 0.01;
constexpr double standstill = 1e-4;

double release_step(const Workspace& work) {
  double load = 0;
  double mass = 0;
  for (std::size_t i = 0; i < work.problem.movers.size(); ++i) {
    const Mover& mover = work.problem.movers[i];
    load += mover.magnitude(mover.free_part(mover.load));
    if (mover.moves() && i < work.model.bodies.size()) mass += work.model.bodies[i].mass();
  }
  load = std::max(load, work.problem.largest_force);
  return std::sqrt(free_fall * work.smallest_size * mass / load);
}

double farthest_since(const Workspace& work, std::span<const Pose> poses) {
  double farthest = 0;
  for (std::size_t i = 0; i < work.model.bodies.size(); ++i) {
    farthest = std::max(farthest, travel(work.model.bodies[i], poses[i], work.state.poses[i]));
  }
  return farthest;
}

}  // namespace

Status release(Workspace& workspace, const Loading& loading, double time,
               const std::function<bool()>& has_fallen) {
  State& state = workspace.state;
  const double step = release_step(workspace);
  if (!(step > 0 && step < infinity)) return Status::not_converged;
  Stage held = loading.held_at(time, state.poses, steps_per_look * step);
  held.type = Stage::Type::dynamic;
  held.step = step;
  held.theta = 1;  // or elastic joints would ring for ever
  state.gravity = loading.gravity(time);

  DynamicStepper stepper(workspace, held, DynamicStepper::Aim::rest);
  for (int look = 0; look < most_looks; ++look) {
    const std::vector<Pose> seen = state.poses;
    for (int i = 1; i <= steps_per_look; ++i) {
      const Status status = stepper.advance((look * steps_per_look + i) * step);
      if (status != Status::completed) return status;
      if (has_fallen()) return Status::collapsed;
    }
    if (look > 0 && farthest_since(workspace, seen) < standstill * workspace.smallest_size) {
      workspace.stop_bodies();
      return Status::completed;
    }
  }
  return Status::not_converged;
}

}  // namespace quoin
