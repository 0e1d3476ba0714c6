#include "solvers/stepping/quasi_static_stepper.h"

#include <algorithm>
#include <cmath>

#include "solvers/stepping/mechanism.h"
#include "solvers/stepping/release.h"

namespace quoin {
namespace {

/// A structure has collapsed once a block has moved by this share of its size under a constant
/// load.
constexpr double fall = 0.25;

/// The mechanism is read early in the fall, before the blocks strike anything.
constexpr double start_of_fall = 0.02;

constexpr int most_snap_steps = 5000;

double largest_fall(const Model& model, std::span<const Pose> from, std::span<const Pose> to) {
  double largest = 0;
  for (std::size_t i = 0; i < model.bodies.size(); ++i) {
    const Body& body = model.bodies[i];
    largest = std::max(largest, travel(body, from[i], to[i]) / body.shape->size);
  }
  return largest;
}

}  // namespace

QuasiStaticStepper::QuasiStaticStepper(Workspace& workspace, const Stage& stage)
    : Stepper(workspace, stage), relaxation_(workspace, loading_) {
  workspace.stop_bodies();
}

double QuasiStaticStepper::longest_step(double to) {
  loading_.driven_motions(to, work_.state.poses, driven_);
  double farthest = 0;
  for (std::size_t i = 0; i < driven_.size(); ++i) {
    farthest = std::max(farthest, work_.travel(i, driven_[i]));
  }
  return (to - time()) * 0.5 * relaxation_.stride() / farthest;
}

/// Short enough to place a collapse well within 0.1% of the stage.
double QuasiStaticStepper::shortest_step() const {
  return std::min(loading_.stage().step / 50, 2.5e-4 * loading_.stage().duration);
}

QuasiStaticStepper::Balance QuasiStaticStepper::prepare() {
  const State& state = work_.state;
  reactions_.resize(state.poses.size());
  double external = 0;
  double driven = 0;
  for (std::size_t i = 0; i < reactions_.size(); ++i) {
    const Mover& mover = work_.problem.movers[i];
    reactions_[i] = mover.held_part(-work_.solver.meter().sums()[i]);
    const Vector6 mean = 0.5 * (state.loads[i] + state.reactions[i] + mover.load + reactions_[i]);
    external += mean.dot(relaxation_.motions()[i]);
    if (relaxation_.is_rigid()) driven += std::abs(reactions_[i].dot(relaxation_.motions()[i]));
  }
  return {external, driven, work_.prepare(relaxation_.poses(), Prospect::open)};
}

/// The work follows the trapezoid rule and the laws integrate their energy exactly, so the two
/// differ by about the step's error. The bar rises once such errors have begun to add up.
bool QuasiStaticStepper::is_accurate(const Balance& balance) {
  const double flow = std::max(std::abs(balance.external), balance.driven) +
                      balance.joints.fracture + balance.joints.friction;
  energy_in_sight_ = std::max(energy_in_sight_, flow);
  const double scale = std::max(work_.energy_scale(), energy_in_sight_);
  const double imbalance = work_.state.energy.imbalance();
  const bool adds_up =
      std::abs(imbalance + balance.lost()) > std::max(3e-3 * scale, std::abs(imbalance));
  const double noise = 1e-8 * work_.smallest_size * work_.solver.meter().largest_force();
  return std::abs(balance.lost()) <= 1e-3 * flow + (adds_up ? 2e-5 : 5e-4) * scale + noise;
}

void QuasiStaticStepper::accept(const Balance& balance, bool snaps, double residual) {
  State& state = work_.state;
  state.energy.external += balance.external;
  if (snaps) state.energy.impact += std::max(0.0, balance.lost());
  state.reactions.swap(reactions_);
  work_.accept(relaxation_.poses(), balance.joints, residual);
}

Stepper::Verdict QuasiStaticStepper::step(double to, bool last_resort) {
  if (!statics_.allows()) return cross_snap(to, std::nullopt, last_resort);
  const double length = to - time();
  const Relaxation::End end = relaxation_.relax(to, length / last_length_);
  if (end == Relaxation::End::failed && relaxation_.met_rounding()) {
    // Shorter steps would only meet the tolerance by chance, and crawl.
    findings_ = work_.unconverged_joints();
    return Verdict::not_converged;
  }
  if (end != Relaxation::End::at_rest) {
    // A rigid assembly has no scale, so a shorter step would be the same problem again.
    const bool is_stuck = end == Relaxation::End::failed && relaxation_.is_rigid();
    return last_resort || is_stuck ? cross_snap(to, end, last_resort) : Verdict::too_long;
  }

  const Balance balance = prepare();
  const bool accurate = is_accurate(balance);
  if (!accurate && !last_resort) return Verdict::too_long;
  last_length_ = accurate ? length : infinity;
  statics_.record(true);
  relaxation_.remember();
  accept(balance, !accurate, relaxation_.residual());
  return Verdict::accepted;
}

/// Creeps against the drag under a constant load, for as long as each pass converges.
Status QuasiStaticStepper::creep(double time, Relaxation::End end,
                                 const std::function<bool()>& has_fallen) {
  for (int count = 0; end != Relaxation::End::failed && count < most_snap_steps; ++count) {
    const bool at_rest = end == Relaxation::End::at_rest;
    accept(prepare(), true, at_rest ? relaxation_.residual() : 0);
    if (at_rest) return Status::completed;
    if (has_fallen()) return Status::collapsed;
    end = relaxation_.relax(time, 0);
  }
  return Status::not_converged;
}

/// Statics gives closer forces than dynamics, if it can find them.
void QuasiStaticStepper::polish(double time) {
  const bool found = relaxation_.relax(time, 0) == Relaxation::End::at_rest;
  if (found) accept(prepare(), true, relaxation_.residual());
  statics_.record(found || !relaxation_.is_rigid());
}

/// With no equilibrium nearby, the load is held. Either the structure comes to rest, and that was a
/// local snap, or it falls. `end` is that of the relaxation, if one was tried.
Stepper::Verdict QuasiStaticStepper::cross_snap(double time, std::optional<Relaxation::End> end,
                                                bool last_resort) {
  State& state = work_.state;
  const State standing = state;
  const double peak_energy = work_.peak_energy;
  last_length_ = infinity;
  const auto has_fallen = [&] {
    const double fallen = largest_fall(work_.model, standing.poses, state.poses);
    if (!last_resort) return fallen > start_of_fall;
    if (fallen > start_of_fall && findings_.empty()) {
      findings_ = find_mechanism(work_.model, standing, state.poses);
    }
    return fallen > fall;
  };

  Status status = end ? creep(time, *end, has_fallen) : Status::not_converged;
  if (status == Status::not_converged) {
    status = release(work_, loading_, time, has_fallen);
    if (status == Status::completed && end) polish(time);
  }
  if (status == Status::completed) {
    findings_.clear();
    return Verdict::accepted;
  }
  if (status == Status::not_converged && last_resort) findings_ = work_.unconverged_joints();
  statics_.end_rest();
  state = standing;
  work_.peak_energy = peak_energy;
  if (!last_resort) return Verdict::too_long;
  return status == Status::collapsed ? Verdict::collapsed : Verdict::not_converged;
}

}  // namespace quoin
