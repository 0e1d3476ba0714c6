#pragma once

#include <memory>

#include "solvers/back_off.h"
#include "solvers/gauss_seidel/gauss_seidel.h"
#include "solvers/newton/newton.h"
#include "solvers/outcome.h"
#include "solvers/settings.h"

namespace quoin {

/// Solves one problem after another: by Gauss–Seidel, and by Newton where sweeps have proved slow.
/// It chooses by counts and never by the clock, so a run repeats to the bit.
class ContactSolver {
 public:
  /// All the problems have the movers and the meshes of `first`.
  ContactSolver(const SolverSettings& settings, const Problem& first, Effort& effort);

  /// Starts from `solution`, and leaves the problem's laws in agreement with the result.
  Attempt solve(Problem& problem, Solution& solution, const Goal& goal, long max_iterations);

  bool has_global_step() const { return settings_.type == SolverSettings::Type::automatic; }

  /// Holds the measurement of the last result.
  const ResidualMeter& meter() const { return meter_; }

  /// What it has learnt of the problems. Anything else starts afresh at a checkpoint.
  void carry(Checkpoint& checkpoint) {
    checkpoint.value("solver/last_sweeps", last_sweeps_);
    checkpoint.value("solver/newton_steps", newton_steps_);
    sweeps_first_.carry(checkpoint, "solver/sweeps_first");
    corrections_.carry(checkpoint, "solver/corrections");
    hand_overs_.carry(checkpoint, "solver/hand_overs");
  }

 private:
  enum class Method { path, sweeps };

  Attempt solve_meshed(Problem& problem, Solution& solution, const Goal& goal, long max_iterations);
  Attempt sweep(Problem& problem, Solution& solution, const Goal& goal, long max_sweeps);
  Attempt sweep_and_correct(Problem& problem, Solution& solution, const Goal& goal,
                            long max_iterations);
  Attempt sweep_then_newton(Problem& problem, Solution& solution, const Goal& goal,
                            long max_iterations);

  Attempt retry(Method method, Problem& problem, Solution& solution, const Goal& goal,
                long max_iterations, long spent);
  bool hand_over(Problem& problem, Solution& solution, const Goal& goal, long max_iterations,
                 Attempt& attempt);
  void sweep_round(Problem& problem, Solution& solution, const Goal& goal, long sweeps,
                   Attempt& attempt);

  SolverSettings settings_;
  Effort& effort_;
  std::unique_ptr<GaussSeidel> gauss_seidel_;
  Newton newton_;
  ResidualMeter meter_;
  Solution guess_;

  long last_sweeps_ = 0;
  double newton_steps_ = 4;  ///< a running mean for one problem
  BackOff sweeps_first_;
  BackOff corrections_;
  BackOff hand_overs_;
};

}  // namespace quoin
