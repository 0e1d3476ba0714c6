#pragma once

#include <memory>

#include "solvers/gauss_seidel/gauss_seidel.h"
#include "solvers/newton/newton.h"
#include "solvers/outcome.h"
#include "solvers/settings.h"

namespace quoin {

/// A problem on its way to a solution.
struct Task {
  Problem& problem;
  Solution& solution;
  Goal goal;
  long max_iterations;
  Attempt attempt;

  long iterations_left() const { return max_iterations - attempt.iterations; }
};

/// Gauss–Seidel, Newton's method, and the residual that judges both. Each function works on a task,
/// and adds what it spends to the task's attempt and to the run's effort.
class Methods {
 public:
  /// All the problems have the movers and the meshes of `first`.
  Methods(const SolverSettings& settings, const Problem& first, Effort& effort);

  bool has_global_step() const { return settings_.type == SolverSettings::Type::automatic; }

  void measure(Task& task);
  /// Goes on with the sweeps that have been started, refreshes the laws and measures.
  void sweep(Task& task, long sweeps);
  /// Each returns the steps that it took.
  long solve_by_newton(Task& task, long most_steps);
  long follow_path(Task& task, long most_steps);
  /// One Newton step from the last measurement, which sweeps must mend.
  void correct(Task& task);

  std::unique_ptr<GaussSeidel> gauss_seidel;
  Newton newton;
  ResidualMeter meter;

 private:
  long count(Task& task, const Attempt& by_newton);

  SolverSettings settings_;
  Effort& effort_;
};

/// Of the tolerance. The errors of successive steps add up, so while it is cheap a solve aims
/// lower.
inline constexpr double aim_share = 0.01;

}  // namespace quoin
