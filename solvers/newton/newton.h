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
  /// For problems with the movers and the meshes of `first`. It checks in before each step.
  explicit Newton(
      const Problem& first, std::function<void()> check_in = [] {});

  /// About what one step costs, in Gauss–Seidel sweeps.
  double step_cost(const Problem& problem);

  Attempt solve(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                ResidualMeter& meter);

  /// Rounds the laws themselves, and follows the solution as they sharpen. That is slower, but it
  /// finds the equilibrium of a rigid assembly close to collapse. No law may soften.
  Attempt follow_path(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                      ResidualMeter& meter);

  /// Takes one whole step, and leaves it to sweeps to mend what that overshoots. `misfit` is
  /// the solution's, and no law may vary.
  void correct(Problem& problem, Solution& solution, const Misfit& misfit);

  /// The same with the slopes and the factors of the last such step, in a fraction of its time.
  void correct_again(Problem& problem, Solution& solution, const Misfit& misfit);
  /// Whether those are kept, and fit the problem that step_cost() was last asked about.
  bool can_correct_again() const { return has_corrected_ && system_->has_factors(); }

 private:
  /// How far a step departs from the true slopes, which may be singular or change abruptly.
  struct Caution {
    double softness;        ///< of a rigid row, as a share of its reference compliance
    double least_doubt;     ///< of any row, as a share of the mean error
    bool anchored = false;  ///< whether the softness counts from the first guess
    double rounding = 0;    ///< of the laws themselves, while a path is followed
  };

  void begin(const Problem& problem);
  void find_tangents(const Problem& problem, const Solution& solution, const Misfit& misfit,
                     Caution caution);
  void find_change(const Problem& problem, const Solution& solution, const Misfit& misfit,
                   Caution caution);
  template <int D>
  void linearise(const Problem& problem, int link, const Solution& solution, const Misfit& misfit,
                 Caution caution);
  template <int D>
  void add_softening(const Problem& problem, int link, int point, const VectorIn<D>& motion,
                     const Solution& solution, const Misfit& misfit);
  void find_forces(const Problem& problem);
  double search(Problem& problem, Solution& solution, double bound,
                const std::function<double()>& find_merit);

  std::unique_ptr<NewtonSystem> system_;
  std::function<void()> check_in_;
  std::vector<double> doubts_;  ///< for each row, its recent error
  std::vector<char> softens_;   ///< for each row, whether its law changed with the last move
  std::vector<RowTangent> tangents_;
  std::vector<Vector3> first_forces_;
  bool has_corrected_ = false;  ///< whether the last step was one of correct()
  Solution start_;
  Solution change_;
};

}  // namespace quoin
