#include "solvers/contact_solver.h"

#include <algorithm>

#include "solvers/stopwatch.h"

namespace quoin {
namespace {

constexpr long most_newton_steps = 40;
constexpr long most_path_steps = 60;

}  // namespace

ContactSolver::ContactSolver(const SolverSettings& settings, const Problem& first, Effort& effort)
    : effort_(effort), methods_(settings, first, effort) {}

Attempt ContactSolver::solve(Problem& problem, Solution& solution, const Goal& goal,
                             long max_iterations) {
  const Stopwatch stopwatch(effort_.solver_seconds);
  Task task{problem, solution, goal, max_iterations};
  if (!has_global_step()) {
    sweep(task, max_iterations);
  } else if (!problem.meshes.empty()) {
    solve_meshed(task);
  } else if (goal.inertia_is_real() && !problem.varies()) {
    corrected_sweeps_.solve(task);
  } else {
    sweep_then_newton(task);
  }
  return task.attempt;
}

/// A sweep over a mesh costs as much as a Newton step, so sweeps are only the last resort there.
void ContactSolver::solve_meshed(Task& task) {
  guess_ = task.solution;
  methods_.solve_by_newton(task, most_newton_steps);
  if (task.attempt.converged || task.problem.varies()) return;

  task.solution = guess_;
  methods_.follow_path(task, most_path_steps);
  const bool may_sweep = task.goal.inertia_is_real() && task.problem.rows.size() < 3000;
  if (task.attempt.converged || !may_sweep || task.iterations_left() <= 0) return;

  task.solution = guess_;
  sweep(task, task.iterations_left());
}

/// Sweeps get as long as Newton would take, but always leave it a turn.
void ContactSolver::sweep_then_newton(Task& task) {
  const bool is_dynamic = task.goal.inertia_is_real();
  guess_ = task.solution;
  // From a cold start, the order of the sweep would lock forces into a redundant assembly. Newton
  // shares the load out as stiff springs would.
  const double step_cost = methods_.newton.step_cost(task.problem);
  const bool is_cold = task.problem.largest_force == 0 && step_cost < 1000;
  if (!is_cold && sweeps_first_.allows()) {
    sweep(task, std::min(std::lround(newton_steps_ * step_cost), 1 + task.max_iterations / 4));
    sweeps_first_.record(task.attempt.converged);
    if (task.attempt.converged) return;
    if (task.attempt.residual.error < 0.1 && is_dynamic) guess_ = task.solution;
    task.solution = guess_;
  }

  const long steps = methods_.solve_by_newton(task, most_newton_steps);
  newton_steps_ += 0.25 * (static_cast<double>(steps + 1) - newton_steps_);
  if (task.attempt.converged || (task.problem.varies() && !is_dynamic)) return;

  task.solution = guess_;
  if (!is_dynamic) {
    methods_.follow_path(task, most_path_steps);
    return;
  }
  // Sweeps are slow but sure when inertia is real, and a shorter step would be no easier.
  sweeps_first_.end_rest();
  newton_steps_ = std::min(2 * newton_steps_, 100.0);
  sweep(task, task.iterations_left());
}

/// Between rounds of sweeps the laws are refreshed and the residual is measured. That costs several
/// sweeps, so the rounds grow with the count so far, and the first with the last problem's count.
void ContactSolver::sweep(Task& task, long most_sweeps) {
  const long longest_round = task.problem.varies() ? 16 : 256;
  const long spent = task.attempt.iterations;
  refresh_laws(task.problem, task.solution.motions);
  methods_.gauss_seidel->start(task.problem, task.solution.forces, Pace::plain);
  long sweeps = 0;
  do {
    if (sweeps > 0) methods_.gauss_seidel->reload_laws(task.problem, task.solution.forces);
    const long round = std::clamp((sweeps > 0 ? sweeps : last_sweeps_) / 2, 3L, longest_round);
    methods_.sweep(task, std::min(round, most_sweeps - sweeps));
    sweeps = task.attempt.iterations - spent;
  } while (!task.attempt.converged && sweeps < most_sweeps);
  last_sweeps_ = sweeps;
}

}  // namespace quoin
