#pragma once

#include <memory>
#include <vector>

#include "solvers/newton/newton_system.h"
#include "solvers/problem/residual.h"

namespace quoin {

/// What a solver made of a problem.
struct Attempt {
  Residual residual;
  bool converged = false;
  long iterations = 0;
};

/// The global step: Newton's method on the motions and the forces together, with the corners of the
/// laws rounded off until the answer is near.
class Newton {
 public:
  explicit Newton(int dimension) : system_(NewtonSystem::make(dimension)) {}

  /// About what one step costs, in Gauss–Seidel sweeps.
  double step_cost(const Problem& problem);

  Attempt solve(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                ResidualMeter& meter);

 private:
  Attempt solve_local(Problem& problem, Solution& solution, const Goal& goal, long max_steps, ResidualMeter& meter);
  double evaluate(const Problem& problem, const Solution& solution, double rounding);
  void linearise(const Problem& problem, const Solution& solution, double rounding, bool soften);
  void add_softening(const Problem& problem, int link, const Solution& solution, double rounding);
  void find_force_changes(const Problem& problem);

  std::unique_ptr<NewtonSystem> system_;
  std::vector<SmoothResponse> responses_;
  std::vector<Vector6> unbalance_;
  std::vector<RowTangent> tangents_;
  std::vector<RowLaw> probed_laws_;
  Solution start_;
  Solution change_;
};

}  // namespace quoin
