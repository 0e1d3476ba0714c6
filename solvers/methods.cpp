#include "solvers/methods.h"

#include <algorithm>

#include "solvers/gauss_seidel/meshed_sweeps.h"
#include "solvers/stopwatch.h"

namespace quoin {

Methods::Methods(const SolverSettings& settings, const Problem& first, Effort& effort)
    : gauss_seidel(first.meshes.empty() ? GaussSeidel::make() : make_meshed_sweeps()),
      newton(first, settings.check_in),
      settings_(settings),
      effort_(effort) {}

void Methods::measure(Task& task) {
  task.attempt.residual = meter.measure(task.problem, task.solution);
  task.attempt.converged = task.goal.met_by(task.attempt.residual);
}

void Methods::sweep(Task& task, long sweeps) {
  settings_.check_in();
  sweeps = std::min(sweeps, task.iterations_left());
  const double enough = (has_global_step() ? aim_share : 1) * task.goal.tolerance;
  const long resting_rows = gauss_seidel->review(
      task.problem, task.solution.forces, meter.link_errors(), task.attempt.residual.error, enough);
  {
    const Stopwatch stopwatch(effort_.sweep_seconds);
    gauss_seidel->sweep(static_cast<int>(sweeps));
  }
  effort_.sweeps += sweeps;
  effort_.point_sweeps += sweeps * (std::ssize(task.problem.rows) - resting_rows);
  task.attempt.iterations += sweeps;
  gauss_seidel->read(task.problem, task.solution);
  refresh_laws(task.problem, task.solution.motions);
  measure(task);
}

long Methods::solve_by_newton(Task& task, long most_steps) {
  most_steps = std::min(most_steps, task.iterations_left());
  return count(task, newton.solve(task.problem, task.solution, task.goal, most_steps, meter));
}

long Methods::follow_path(Task& task, long most_steps) {
  most_steps = std::min(most_steps, task.iterations_left());
  return count(task, newton.follow_path(task.problem, task.solution, task.goal, most_steps, meter));
}

void Methods::correct(Task& task) {
  newton.correct(task.problem, task.solution, meter.misfit());
  ++effort_.newton_steps;
}

long Methods::count(Task& task, const Attempt& by_newton) {
  effort_.newton_steps += by_newton.iterations;
  task.attempt = {by_newton.residual, by_newton.converged,
                  task.attempt.iterations + by_newton.iterations};
  return by_newton.iterations;
}

}  // namespace quoin
