#pragma once

#include <memory>
#include <vector>

#include "solvers/newton/newton_system.h"
#include "solvers/problem/residual.h"

namespace quoin {

/// The global step: Newton's method on the motions and the forces together.
///
/// The residual is that of the true laws. Only its slopes come from laws with rounded corners, each
/// row's by as much as its own recent error, so that a row in doubt is neither rigid nor free. One
/// rounding for all the rows stalls on a wall that cracks.
class Newton {
 public:
  /// About what one step costs, in Gauss–Seidel sweeps.
  double step_cost(const Problem& problem);

  Attempt solve(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                ResidualMeter& meter);

  /// Rounds the laws themselves, and follows the solution as they sharpen. That is slower, but it
  /// finds the equilibrium of a rigid assembly close to collapse. No law may soften.
  Attempt follow_path(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                      ResidualMeter& meter);

  /// Takes one whole step, and leaves it to sweeps to mend what that overshoots.
  void correct(Problem& problem, Solution& solution);

 private:
  /// How far a step departs from the true slopes, which may be singular or change abruptly.
  struct Caution {
    double softness;        ///< of a rigid row, as a share of its reference compliance
    double least_doubt;     ///< of any row, as a share of the mean error
    bool anchored = false;  ///< whether the softness counts from the first guess
  };

  double analyse(const Problem& problem);
  double evaluate(const Problem& problem, const Solution& solution);
  void find_change(const Problem& problem, const Solution& solution, double merit, Caution caution);
  void add_softening(const Problem& problem, int link, const Solution& solution);
  double search(Problem& problem, Solution& solution, double bound, double& merit);
  void move(Problem& problem, Solution& solution, double length) const;

  std::unique_ptr<NewtonSystem> system_;
  std::vector<Vector3> trials_;  ///< for each row, y + w s
  std::vector<Vector3> errors_;  ///< for each row, the law's force less the solution's
  std::vector<double> doubts_;   ///< for each row, its recent error
  std::vector<Vector6> unbalance_;
  std::vector<RowTangent> tangents_;
  std::vector<RowLaw> probed_laws_;
  double rounding_ = 0;  ///< of the laws themselves, while a path is followed
  std::vector<Vector3> first_forces_;
  Solution start_;
  Solution change_;
};

}  // namespace quoin
