#include "solvers/stepping/relaxation.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "solvers/continuum/node_sums.h"
#include "solvers/stepping/drag_policy.h"
#include "solvers/stepping/localisation.h"

namespace quoin {
namespace {

constexpr double static_tolerance = 1e-5;
constexpr double rounding_residual = 1e-9;
constexpr double inertia_share = 0.03;
/// With less, the solver's errors move a structure that nothing holds farther.
constexpr double least_drag = 1e-7;
constexpr double most_drag = 1e4;

/// Sweeps need so much drag that a wall would creep for thousands of passes. So the bodies coast
/// from pass to pass, for as long as what is out of balance pushes them on.
bool gains_speed(const Problem& problem, const Solution& solution) {
  double power = 0;
  for (std::size_t i = 0; i < problem.movers.size(); ++i) {
    const Mover& mover = problem.movers[i];
    power += mover.free_part(solution.motions[i]).dot(mover.inertia_force(solution.motions[i]));
  }
  return power > 0;
}

/// A small problem's last digit is cheap, and a tolerance that the user gives is meant.
Goal static_goal(const Workspace& work) {
  if (work.settings.tolerance) return {*work.settings.tolerance, inertia_share};
  const bool is_lenient = work.problem.varies() && work.problem.rows.size() >= 100;
  return {static_tolerance, inertia_share, is_lenient ? 10.0 : 1.0};
}

}  // namespace

Relaxation::Relaxation(Workspace& workspace, const Loading& loading)
    : work_(workspace),
      loading_(loading),
      drag_(drag_policy(workspace.solver).start),
      last_motions_(workspace.state.poses.size(), Vector6::Zero()) {}

double Relaxation::farthest(std::span<const Vector6> motions) const {
  double most = 0;
  for (std::size_t i = 0; i < motions.size(); ++i) {
    most = std::max(most, work_.travel(i, motions[i]));
  }
  return most;
}

/// Whether a pass has moved so little that its linearised joints still hold. Where passes are
/// dear, their lever arms may be out by as much as detection allows. A gap is out by the turn times
/// the travel.
bool Relaxation::keeps_geometry(std::span<const Vector6> motions, const Goal& goal) const {
  const double size = work_.smallest_size;
  const double moved = farthest(motions);
  if (moved < 2e-4 * size) return true;
  double turned = 0;
  for (std::size_t i = 0; i < motions.size(); ++i) {
    const bool is_node = i >= work_.model.bodies.size();
    turned = std::max(turned,
                      is_node ? work_.travel(i, motions[i]) / size : motions[i].tail<3>().norm());
  }
  return goal.lenience > 1 && moved < 1e-3 * size && turned * moved < 1e-7 * size;
}

void Relaxation::linearise(double time) {
  work_.set_free(loading_);
  loading_.loads(time, time, poses_, loads_);
  for (int i = 0; i < std::ssize(poses_); ++i) {
    Mover& mover = work_.problem.movers[i];
    Vector6& motion = work_.solution.motions[i];
    motion = mover.free_part(motion) + driven_[i];
    // Rigid blocks mostly carry on as they were, so the drag resists only a change of course.
    mover.rest = is_rigid() || !work_.solver.has_global_step() ? motion : driven_[i];
    mover.load = loads_[i];
  }
  work_.problem.may_drift = false;
  work_.assembly.build(poses_, Scheme{});
  for (const auto& mesh : work_.problem.meshes) mesh->linearise(poses_, Yielding::allowed);
  firmness_ = set_static_references(work_, travel_);
}

/// Driving a face on its own would strain the elements behind it far beyond their share, and
/// damage would start there. So a step with no trend to follow is first guessed elastically.
void Relaxation::guess_elastically(const Goal& goal) {
  const auto& meshes = work_.problem.meshes;
  for (const auto& mesh : meshes) mesh->linearise(poses_, Yielding::held);
  set_drag();
  work_.improve_guess(goal);
  for (const auto& mesh : meshes) mesh->linearise(poses_, Yielding::allowed);
}

/// A band of damage starts wide and should narrow as it softens, so it is sought afresh in the
/// first steps past a peak, and then ever more rarely.
Attempt Relaxation::solve_first_pass(const Goal& goal, long most_iterations) {
  const Attempt attempt = work_.solver.solve(work_.problem, work_.solution, goal, most_iterations);
  if (!attempt.converged) return attempt;
  past_peak_ = any_past_peak(work_) ? last_past_peak_ + 1 : 0;
  if (past_peak_ != 3 && !std::has_single_bit(static_cast<unsigned>(past_peak_))) return attempt;
  localise(work_, goal, past_peak_ == 1 ? Band::fresh : Band::begun);
  return work_.solver.solve(work_.problem, work_.solution, goal, most_iterations);
}

/// Every body gets the same mass, so that no ratio of real masses can slow the solver.
void Relaxation::set_drag() {
  for (std::size_t i = 0; i < work_.model.bodies.size(); ++i) {
    Mover& mover = work_.problem.movers[i];
    const Body& body = work_.model.bodies[i];
    mover.mass = drag_ * firmness_.typical;
    mover.inertia = body.inertia(poses_[i]) * (mover.mass / body.mass());
    for (Mover& node : body.nodes_in(std::span(work_.problem.movers))) {
      node.mass = mover.mass / body.node_count();
    }
  }
}

Relaxation::End Relaxation::relax(double time, double trend) {
  State& state = work_.state;
  Solution& solution = work_.solution;
  state.contacts.update(work_.model, state.poses, 2 * stride());
  poses_ = state.poses;
  motions_.assign(poses_.size(), Vector6::Zero());
  loading_.driven_motions(time, poses_, driven_);
  const double driven_travel = farthest(driven_);
  solution.motions = last_motions_;
  for (Vector6& motion : solution.motions) motion *= trend;
  work_.assembly.guess_forces(solution.forces);
  travel_ = std::max({0.5 * travel_, driven_travel, farthest(solution.motions)});
  for (const auto& mesh : work_.problem.meshes) mesh->elements().start(state.solids[mesh->index()]);
  linearise(time);

  Goal goal = static_goal(work_);
  if (trend == 0 && driven_travel > 0 && work_.problem.yields()) guess_elastically(goal);
  const DragPolicy& policy = drag_policy(work_.solver);
  long budget = work_.settings.max_iterations.value_or(static_iterations);
  int failures = 0;
  int coasted = 0;
  Progress progress;
  Strictness strictness;
  double floor = 0;
  met_rounding_ = false;
  for (int pass = 0;;) {
    set_drag();
    start_ = solution;
    const long most_iterations = std::min(budget, policy.pass_iterations);
    const Attempt attempt =
        pass == 0 ? solve_first_pass(goal, most_iterations)
                  : work_.solver.solve(work_.problem, solution, goal, most_iterations);
    budget -= std::max(1L, attempt.iterations);
    const double moved = farthest(solution.motions);
    if (!attempt.converged || moved > 0.5 * stride() + driven_travel) {
      if (state.contacts.reach_the_edges()) return relax(time, trend);
      // More drag makes a rigid assembly no easier for Newton's method.
      const bool is_futile = !attempt.converged && is_rigid() && work_.solver.has_global_step();
      if (is_futile) drag_ = policy.start;
      if (is_futile || budget <= 0 || drag_ >= most_drag || ++failures > policy.most_failures) {
        return End::failed;
      }
      floor = policy.floor * drag_;
      drag_ = std::min(most_drag, drag_ * (attempt.converged ? std::max(2.0, 4 * moved / stride())
                                                             : policy.rise));
      solution = start_;
      continue;
    }

    for (std::size_t i = 0; i < poses_.size(); ++i) {
      poses_[i].move(solution.motions[i]);
      motions_[i] += solution.motions[i];
    }
    follow_all_nodes(work_.model, state.poses, poses_);
    residual_ = std::max(attempt.residual.error, attempt.residual.inertia);
    met_rounding_ = residual_ < rounding_residual && !work_.solver.has_global_step();
    const double lenience = drag_ > least_drag ? 1 : goal.lenience;
    const bool is_balanced = attempt.residual.inertia <= lenience * goal.tolerance;
    if (is_balanced && keeps_geometry(solution.motions, goal)) return End::at_rest;
    if (farthest(motions_) > 0.5 * stride() + driven_travel || ++pass == policy.most_passes ||
        budget <= 0) {
      return End::moving;
    }
    if (progress.has_stalled(attempt.iterations, residual_, moved > 1e-6 * stride()))
      return End::failed;
    coasted =
        work_.solver.has_global_step() || !gains_speed(work_.problem, solution) ? 0 : coasted + 1;
    strictness.review(pass, residual_, goal);
    if (!is_balanced) {
      const double eased = policy.ease(attempt.iterations);
      floor *= policy.floor_fade;
      const double kept = pass > 1 ? std::min(1.0, 3 * moved / stride()) : 0;
      drag_ = std::max({least_drag, floor, drag_ * std::max(eased, kept)});
    }
    std::ranges::fill(driven_, Vector6::Zero());
    for (Vector6& motion : solution.motions) motion *= coasted / (coasted + 3.0);
    linearise(time);
  }
}

}  // namespace quoin
