#include "solvers/stepping/dynamic_stepper.h"

#include <algorithm>
#include <cmath>

#include "solvers/continuum/node_sums.h"
#include "solvers/problem/grain.h"
#include "solvers/stepping/references.h"

namespace quoin {
namespace {

/// A joint that softens keeps an error in its history, and plain sweeps leave errors that all lean
/// one way, so both are held to the closer tolerance.
constexpr double dynamic_tolerance = 1e-3;
constexpr double close_tolerance = 1e-4;

/// A step that takes long is better cut, unless plain sweeps take it: they always take long.
constexpr long iterations_before_cutting = 3000;
constexpr long dynamic_iterations = 50'000;

/// A step moves no block by more than this share of its size, so that the joints found at its
/// middle hold throughout.
constexpr double stride = 0.05;

bool turns_freely(const Mover& mover) { return (mover.free >> 3).count() == 3; }

/// The angular velocity after a step with no torque, by the midpoint rule on Euler's equations,
/// which keeps both the energy and the length of the angular momentum.
Vector3 precess(const Matrix3& inertia, const Vector3& spin, double step) {
  const Matrix3 inverse = inertia.inverse();
  Vector3 after = spin;
  for (int iteration = 0; iteration < 5; ++iteration) {
    const Vector3 mean = 0.5 * (spin + after);
    after = spin - step * inverse * mean.cross(inertia * mean);
  }
  return after;
}

}  // namespace

double DynamicStepper::longest_step(double to) {
  const State& state = work_.state;
  loading_.driven_motions(to, state.poses, driven_);
  const double rate = largest_in_parallel(driven_.size(), problem_grain, [&](int i) {
    const double speed =
        std::max(work_.travel(i, state.velocities[i]), work_.travel(i, driven_[i]) / (to - time()));
    return speed / work_.size(i);
  });
  return std::min(stride / rate, longer_steps_.allows() ? infinity : cut_length_);
}

void DynamicStepper::set_movers(double to) {
  const State& state = work_.state;
  const double h = to - time();
  loading_.driven_motions(to, state.poses, driven_);
  poses_ = state.poses;
  start_velocities_.resize(poses_.size());
  work_.set_free(loading_);
  in_parallel(poses_.size(), problem_grain, [&](std::size_t i) {
    Mover& mover = work_.problem.movers[i];
    const Vector6& velocity = start_velocities_[i] =
        mover.free_part(state.velocities[i]) + driven_[i] / h;
    poses_[i].move((1 - loading_.stage().theta) * h * velocity);
    mover.rest = h * velocity;
    if (i >= work_.model.bodies.size()) {
      mover.mass = 0;  // a node's inertia is in its elements
      return;
    }
    const Body& body = work_.model.bodies[i];
    mover.mass = body.mass() / (h * h);
    mover.inertia = body.inertia(poses_[i]) / (h * h);
    if (turns_freely(mover)) {
      mover.rest.tail<3>() = h * precess(mover.inertia, velocity.tail<3>(), h);
    }
  });
  follow_all_nodes(work_.model, state.poses, poses_);
  loading_.loads(time(), to, poses_, loads_);
  in_parallel(loads_.size(), problem_grain, [&](int i) {
    Mover& mover = work_.problem.movers[i];
    mover.load = loads_[i];
    // With one rotation held, the gyroscopic torque is a small load rather than a free precession.
    if (!turns_freely(mover)) {
      mover.load.tail<3>() -= mover.rest.tail<3>().cross(mover.inertia * mover.rest.tail<3>());
    }
    // An error counts by the velocity that it causes, so a block in flight can bear a larger one.
    // So can a step that was cut for want of convergence: the same impulse is then a larger force.
    const double momentum = mover.magnitude(mover.free_part(mover.inertia_force(Vector6::Zero())));
    mover.least_scale = momentum + std::max(0.0, failed_length_ / h - 1) *
                                       mover.magnitude(mover.free_part(mover.load));
  });
}

void DynamicStepper::set_meshes(const Scheme& scheme) {
  const State& state = work_.state;
  Problem& problem = work_.problem;
  if (problem.meshes.empty()) return;
  Flight flight{scheme.theta, scheme.step, state.poses, state.velocities, start_velocities_, 0};
  for (std::size_t i = 0; i < work_.model.bodies.size(); ++i) {
    if (problem.movers[i].moves()) flight.moving_mass += work_.model.bodies[i].mass();
  }
  for (const auto& mesh : problem.meshes) {
    mesh->elements().start(state.solids[mesh->index()]);
    mesh->linearise(flight);
    // What a joint has to stop is the nodes beside it.
    Mover& own = problem.movers[mesh->index()];
    own.mass /= mesh->node_count();
    own.least_scale =
        own.mass * scheme.step * work_.travel(mesh->index(), state.velocities[mesh->index()]);
  }
}

Attempt DynamicStepper::solve(const Scheme& scheme, double reach, bool last_resort) {
  work_.state.contacts.update(work_.model, poses_, reach);
  work_.assembly.build(poses_, scheme);
  set_dynamic_references(work_);
  work_.assembly.guess_forces(work_.solution.forces);
  work_.solution.motions.clear();
  for (const Mover& mover : work_.problem.movers) work_.solution.motions.push_back(mover.rest);
  const bool is_plain = !work_.solver.has_global_step();
  const double tolerance = work_.problem.varies() || is_plain ? close_tolerance : dynamic_tolerance;
  const long iterations = last_resort || is_plain ? dynamic_iterations : iterations_before_cutting;
  const Goal goal{work_.settings.tolerance.value_or(tolerance)};
  work_.problem.may_drift = aim_ == Aim::motion && work_.problem.meshes.empty();
  return work_.solver.solve(work_.problem, work_.solution, goal,
                            work_.settings.max_iterations.value_or(iterations));
}

Stepper::Verdict DynamicStepper::step(double to, bool last_resort) {
  const Scheme scheme{loading_.stage().theta, to - time()};
  set_movers(to);
  set_meshes(scheme);
  const auto farthest = [&](const auto& motion_of, bool per_size) {
    return largest_in_parallel(poses_.size(), problem_grain, [&](int i) {
      return work_.travel(i, motion_of(i)) / (per_size ? work_.size(i) : 1);
    });
  };
  const auto at_rest = [&](std::size_t i) { return work_.problem.movers[i].rest; };
  const auto solved = [&](std::size_t i) { return work_.solution.motions[i]; };

  // A blow can send a block farther than detection has looked. Then it looks again.
  double reach = 3 * farthest(at_rest, false) + 1e-3 * work_.smallest_size;
  Attempt attempt = solve(scheme, reach, last_resort);
  while (attempt.converged && 2 * farthest(solved, false) > reach) {
    if (!last_resort && farthest(solved, true) > 2 * stride) return Verdict::too_long;
    reach = 3 * farthest(solved, false);
    attempt = solve(scheme, reach, last_resort);
  }
  if (!attempt.converged) {
    failed_length_ = std::max(failed_length_, scheme.step);
    cut_length_ = 0.5 * scheme.step;
    longer_steps_.record(false);
    if (!last_resort) return Verdict::too_long;
    findings_ = work_.unconverged_joints();
    return Verdict::not_converged;
  }

  State& state = work_.state;
  landing_.find(start_velocities_, poses_);
  const Energy& bodies = landing_.energy;
  // A step that is too long for a crack opens it without paying the fracture energy.
  const bool may_cut = !last_resort && work_.problem.varies();
  const StepEnergy joints = work_.prepare(poses_, may_cut ? Prospect::open : Prospect::certain);
  const double lost = joints.work + landing_.strain_work - joints.absorbed();
  const double allowed = 2e-3 * joints.fracture + 1e-4 * work_.energy_scale();
  if (may_cut && std::min(-lost, joints.fracture) > allowed) return Verdict::too_long;

  state.energy.external += bodies.external;
  state.energy.kinetic = bodies.kinetic;
  // A point that detection has replaced takes its spring's energy with it.
  const double retired = state.energy.elastic - joints.elastic_before;
  state.energy.impact += std::max(0.0, lost + retired + bodies.impact);
  if (scheme.step > 1.5 * cut_length_) {
    cut_length_ = infinity;
    longer_steps_.record(true);
  }
  if (scheme.step >= failed_length_) failed_length_ = 0;
  state.velocities.swap(landing_.velocities);
  state.reactions.swap(landing_.reactions);
  work_.accept(poses_, joints, attempt.residual.error);
  return Verdict::accepted;
}

}  // namespace quoin
