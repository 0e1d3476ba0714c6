#pragma once

#include "solvers/corrected_sweeps.h"

namespace quoin {

/// Solves one problem after another: by Gauss–Seidel, and by Newton where sweeps have proved slow.
/// It chooses by counts and never by the clock, so a run repeats to the bit.
class ContactSolver {
 public:
  /// All the problems have the movers and the meshes of `first`.
  ContactSolver(const SolverSettings& settings, const Problem& first, Effort& effort);

  /// Starts from `solution`, and leaves the problem's laws in agreement with the result.
  Attempt solve(Problem& problem, Solution& solution, const Goal& goal, long max_iterations);

  bool has_global_step() const { return methods_.has_global_step(); }

  /// Holds the measurement of the last result.
  const ResidualMeter& meter() const { return methods_.meter; }

  /// What it has learnt of the problems. Anything else starts afresh at a checkpoint.
  void carry(Checkpoint& checkpoint) {
    checkpoint.value("solver/last_sweeps", last_sweeps_);
    checkpoint.value("solver/newton_steps", newton_steps_);
    sweeps_first_.carry(checkpoint, "solver/sweeps_first");
    corrected_sweeps_.carry(checkpoint);
  }

 private:
  void solve_meshed(Task& task);
  void sweep_then_newton(Task& task);
  void sweep(Task& task, long most_sweeps);

  Effort& effort_;
  Methods methods_;
  CorrectedSweeps corrected_sweeps_{methods_};
  Solution guess_;
  long last_sweeps_ = 0;
  double newton_steps_ = 4;  ///< a running mean for one problem
  BackOff sweeps_first_;
};

}  // namespace quoin
