#include "solvers/fclib/friction_solver.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "solvers/fclib/friction_newton.h"
#include "solvers/fclib/friction_sweeps.h"

namespace quoin {
namespace {

/// The error can stay level for long, while a reaction creeps to its bound. So a solve ends only
/// when it has gained nothing in all but a sixteenth of its sweeps, or after some minutes' work.
constexpr long least_sweeps_to_give_up = 1 << 16;
constexpr long least_visits_to_give_up = 2'000'000;
constexpr long most_visits = 4'000'000'000;

/// Where one stalls, the next often does not. A small reference suits a static problem, whose
/// made-up inertia is far below what its contacts bear.
constexpr std::array<FrictionNewton::Tactic, 5> tactics{
    {{false, 1}, {true, 1e-4}, {true, 1}, {false, 1e-2}, {true, 1e-6}}};

class FrictionSolver {
 public:
  FrictionSolver(const LocalForm& form, double tolerance, bool is_plain)
      : form_(form), tolerance_(tolerance), is_plain_(is_plain), sweeps_(form) {}

  /// Works in rounds that double, so that neither method wastes much on what suits the other.
  FrictionSolution solve() {
    long last_gain = 0;
    for (long end = 32; !is_done(); end *= 2) {
      const double before = best_.error;
      sweep_until(end);
      if (!is_done() && !is_plain_) {
        try_newton(2 * std::log(before / best_.error) / static_cast<double>(end));
      }
      if (best_.error < 0.9 * before) last_gain = end;
      // Friction can hold whole steps in a cycle, which shorter ones break.
      if (end >= 4096 && best_.error == before) sweeps_.scale_steps(0.5);
      const long visits = end * form_.contact_count();
      const bool has_tried = end >= least_sweeps_to_give_up && visits >= least_visits_to_give_up;
      if ((has_tried && end >= 16 * last_gain) || visits > most_visits) break;
    }
    return best_;
  }

 private:
  bool is_done() const { return best_.error <= tolerance_; }

  void offer(const std::vector<Vector3>& reactions, double error) {
    if (!(error < best_.error) && !best_.reactions.empty()) return;
    best_.reactions = reactions;
    best_.error = error;
  }

  /// Measuring costs more than a sweep, so the error is foretold from the size of the changes.
  void sweep_until(long end) {
    while (sweep_count_ < end && !is_done()) {
      turns_.changes_at(sweep_count_++);
      const double change = std::sqrt(sweeps_.sweep(is_plain_ ? Pace::plain : turns_.pace()));
      ++best_.iterations;
      if (sweep_count_ < end && change > promising_change_) continue;
      const double error = sweeps_.measure_error();
      offer(sweeps_.reactions(), error);
      promising_change_ = change * std::min(0.8, 2 * tolerance_ / error);
      if (change == 0) break;
    }
  }

  /// `rate` is the sweeps' gain for each one, as a logarithm.
  void try_newton(double rate) {
    const double sweeps_needed = std::log(best_.error / tolerance_) / std::max(rate, 1e-9);
    if (sweeps_needed < 300) return;
    if (!newton_) newton_.emplace(form_);
    const double cost = newton_->step_cost();
    if (sweeps_needed < 15 * cost || static_cast<double>(sweep_count_) < 2 * cost) return;
    newton_->start(best_.reactions, tactics[newton_tries_++ % tactics.size()]);
    const double before = best_.error;
    for (int idle = 0; idle < 30 && !is_done();) {
      const double error = newton_->step();
      ++best_.iterations;
      idle = error < 0.7 * best_.error ? 0 : idle + 1;
      offer(newton_->reactions(), error);
    }
    if (best_.error < before) sweeps_.start(best_.reactions);
  }

  const LocalForm& form_;
  double tolerance_;
  bool is_plain_;
  FrictionSweeps sweeps_;
  std::optional<FrictionNewton> newton_;
  PaceTurns turns_;
  long sweep_count_ = 0;
  std::size_t newton_tries_ = 0;
  double promising_change_ = infinity;
  FrictionSolution best_;
};

}  // namespace

FrictionSolution solve_friction(const LocalForm& form, SolverSettings::Type type,
                                double tolerance) {
  return FrictionSolver(form, tolerance, type == SolverSettings::Type::gauss_seidel).solve();
}

}  // namespace quoin
