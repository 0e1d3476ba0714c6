#include "solvers/contact_solver.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "solvers/gauss_seidel/meshed_sweeps.h"

namespace quoin {
namespace {

/// Of the tolerance. The errors of successive steps add up, so while it is cheap a solve aims
/// lower.
constexpr double aim_share = 0.01;

/// Adds its own lifetime to a total.
class Stopwatch {
 public:
  explicit Stopwatch(double& seconds) : seconds_(seconds) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { seconds_ += std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  double& seconds_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace

ContactSolver::ContactSolver(const SolverSettings& settings, const Problem& first, Effort& effort)
    : settings_(settings),
      effort_(effort),
      gauss_seidel_(first.meshes.empty() ? GaussSeidel::make() : make_meshed_sweeps()),
      newton_(first, settings.check_in) {}

Attempt ContactSolver::solve(Problem& problem, Solution& solution, const Goal& goal,
                             long max_iterations) {
  const Stopwatch stopwatch(effort_.solver_seconds);
  if (!problem.meshes.empty()) return solve_meshed(problem, solution, goal, max_iterations);
  if (!has_global_step()) return sweep(problem, solution, goal, max_iterations);
  return goal.inertia_is_real() && !problem.varies()
             ? sweep_and_correct(problem, solution, goal, max_iterations)
             : sweep_then_newton(problem, solution, goal, max_iterations);
}

/// A sweep over a mesh costs as much as a Newton step, so sweeps are only the last resort there.
Attempt ContactSolver::solve_meshed(Problem& problem, Solution& solution, const Goal& goal,
                                    long max_iterations) {
  if (!has_global_step()) return sweep(problem, solution, goal, max_iterations);
  guess_ = solution;
  Attempt attempt = newton_.solve(problem, solution, goal, std::min(40L, max_iterations), meter_);
  effort_.newton_steps += attempt.iterations;
  if (attempt.converged || problem.varies()) return attempt;

  attempt = retry(Method::path, problem, solution, goal, max_iterations, attempt.iterations);
  const bool may_sweep = goal.inertia_is_real() && problem.rows.size() < 3000;
  if (attempt.converged || !may_sweep || attempt.iterations >= max_iterations) return attempt;
  return retry(Method::sweeps, problem, solution, goal, max_iterations, attempt.iterations);
}

/// Starts again from the guess, once `spent` iterations have failed.
Attempt ContactSolver::retry(Method method, Problem& problem, Solution& solution, const Goal& goal,
                             long max_iterations, long spent) {
  solution = guess_;
  const long left = max_iterations - spent;
  Attempt attempt = method == Method::sweeps
                        ? sweep(problem, solution, goal, left)
                        : newton_.follow_path(problem, solution, goal, std::min(60L, left), meter_);
  if (method == Method::path) effort_.newton_steps += attempt.iterations;
  attempt.iterations += spent;
  return attempt;
}

void ContactSolver::sweep_round(Problem& problem, Solution& solution, const Goal& goal, long sweeps,
                                Attempt& attempt) {
  settings_.check_in();
  const double enough = has_global_step() ? aim_share * goal.tolerance : goal.tolerance;
  const long resting_rows = gauss_seidel_->review(problem, solution.forces, meter_.link_errors(),
                                                  attempt.residual.error, enough);
  {
    const Stopwatch stopwatch(effort_.sweep_seconds);
    gauss_seidel_->sweep(static_cast<int>(sweeps));
  }
  effort_.sweeps += sweeps;
  effort_.point_sweeps += sweeps * (std::ssize(problem.rows) - resting_rows);
  gauss_seidel_->read(problem, solution);
  refresh_laws(problem, solution.motions);
  attempt.iterations += sweeps;
  attempt.residual = meter_.measure(problem, solution);
  attempt.converged = goal.met_by(attempt.residual);
}

/// Between rounds of sweeps the laws are refreshed and the residual is measured. That costs several
/// sweeps, so the rounds grow with the count so far, and the first with the last problem's count.
Attempt ContactSolver::sweep(Problem& problem, Solution& solution, const Goal& goal,
                             long max_sweeps) {
  const long longest_round = problem.varies() ? 16 : 256;
  refresh_laws(problem, solution.motions);
  gauss_seidel_->start(problem, solution.forces, Pace::plain);
  Attempt attempt;
  long round = last_sweeps_ / 2;
  do {
    if (attempt.iterations > 0) gauss_seidel_->reload_laws(problem, solution.forces);
    round = std::min(std::clamp(round, 3L, longest_round), max_sweeps - attempt.iterations);
    sweep_round(problem, solution, goal, round, attempt);
    round = attempt.iterations / 2;
  } while (!attempt.converged && attempt.iterations < max_sweeps);
  last_sweeps_ = attempt.iterations;
  return attempt;
}

/// Sweeps settle each joint with its neighbours, and a Newton step carries a load across the whole
/// structure. While it is cheap, the solve goes on to still any sway that the residual does not
/// show.
Attempt ContactSolver::sweep_and_correct(Problem& problem, Solution& solution, const Goal& goal,
                                         long max_iterations) {
  constexpr long cheap_sweeps = 100;
  constexpr double still = 1e-4;
  const Goal aim{aim_share * goal.tolerance};
  Attempt attempt;
  PaceTurns turns;
  const auto start = [&] { gauss_seidel_->start(problem, solution.forces, turns.pace()); };
  const auto run = [&](long sweeps) {
    sweep_round(problem, solution, goal, std::min(sweeps, max_iterations - attempt.iterations),
                attempt);
  };
  const auto has_spent = [&](double newton_steps) {
    return static_cast<double>(attempt.iterations) >= newton_steps * newton_.step_cost(problem);
  };

  // Where a Newton step is cheap beside the sweeps that it spares, it comes early and needs little
  // mending. In a small structure, sweeps soon finish by themselves.
  bool may_correct = corrections_.allows();
  const bool is_hasty =
      may_correct && problem.rows.size() >= 500 && newton_.step_cost(problem) < 100;
  // Returns whether it paid. In a tall stack the first step only finds which points must open.
  const auto correct = [&](const Residual before, double sway) {
    for (int tries = before.drift > 30 * before.error ? 5 : 1; tries > 0; --tries) {
      newton_.correct(problem, solution, meter_.misfit());
      ++effort_.newton_steps;
      const bool stills = unrest(problem, solution) < 0.7 * sway;
      start();
      run(is_hasty ? 8 : 16);
      if (attempt.residual.error < 0.3 * before.error || unrest(problem, solution) < 0.5 * sway)
        return true;
      if (!stills || attempt.iterations >= max_iterations) break;
    }
    return false;
  };

  // Judging a round costs ten sweeps, so after a long solve the first round is long too.
  start();
  run(!may_correct && last_sweeps_ > cheap_sweeps ? cheap_sweeps + 20 : 8);
  bool may_hand_over = true;
  for (bool is_first = true; attempt.iterations < max_iterations;) {
    const double error = attempt.residual.error;
    const double sway = may_correct ? unrest(problem, solution) : 0;
    const bool has_aimed = may_correct ? error <= aim.tolerance : aim.met_by(attempt.residual);
    const bool is_close = attempt.converged && (has_aimed || attempt.iterations > cheap_sweeps);
    if (is_close && sway < still) break;
    if (may_correct && (is_close || has_spent(is_hasty ? 0.08 : 0.4))) {
      guess_ = solution;
      may_correct = correct(attempt.residual, sway);
      if (std::exchange(is_first, false)) corrections_.record(may_correct);
      if (may_correct || attempt.residual.error < error) continue;
      solution = guess_;
      start();
    } else if (may_hand_over && !attempt.converged && has_spent(10)) {
      may_hand_over = false;
      if (hand_over(problem, solution, goal, max_iterations, attempt)) break;
    }
    if (turns.changes_at(attempt.iterations)) gauss_seidel_->set_pace(turns.pace());
    run(std::clamp(attempt.iterations / 3, 16L, 48L));
  }
  last_sweeps_ = aim.met_by(attempt.residual) ? 0 : attempt.iterations;
  return attempt;
}

/// Lets Newton finish what sweeps have stalled on, such as a heavy block on a light one. If it
/// cannot, the sweeps can go on from where they were.
bool ContactSolver::hand_over(Problem& problem, Solution& solution, const Goal& goal,
                              long max_iterations, Attempt& attempt) {
  if (!hand_overs_.allows()) return false;
  guess_ = solution;
  const long max_steps = std::min(30L, max_iterations - attempt.iterations - 1);
  const Attempt solved = newton_.solve(problem, solution, goal, max_steps, meter_);
  effort_.newton_steps += solved.iterations;
  attempt.iterations += solved.iterations;
  hand_overs_.record(solved.converged);
  if (solved.converged) {
    attempt = {solved.residual, true, attempt.iterations};
  } else {
    solution = guess_;
  }
  return solved.converged;
}

/// Sweeps get as long as Newton would take, but always leave it a turn.
Attempt ContactSolver::sweep_then_newton(Problem& problem, Solution& solution, const Goal& goal,
                                         long max_iterations) {
  long sweeps = 0;
  guess_ = solution;
  // From a cold start, the order of the sweep would lock forces into a redundant assembly. Newton
  // shares the load out as stiff springs would.
  const bool cold = problem.largest_force == 0 && newton_.step_cost(problem) < 1000;
  if (!cold && sweeps_first_.allows()) {
    const long budget = std::lround(newton_steps_ * newton_.step_cost(problem));
    const Attempt swept = sweep(problem, solution, goal, std::min(budget, 1 + max_iterations / 4));
    sweeps_first_.record(swept.converged);
    if (swept.converged) return swept;
    sweeps = swept.iterations;
    if (swept.residual.error < 0.1 && goal.inertia_is_real()) guess_ = solution;
    solution = guess_;
  }
  const long max_steps = std::min(40L, max_iterations - sweeps);
  Attempt attempt = newton_.solve(problem, solution, goal, max_steps, meter_);
  effort_.newton_steps += attempt.iterations;
  newton_steps_ += 0.25 * (static_cast<double>(attempt.iterations + 1) - newton_steps_);
  attempt.iterations += sweeps;
  if (attempt.converged || (problem.varies() && !goal.inertia_is_real())) return attempt;

  if (!goal.inertia_is_real()) {
    return retry(Method::path, problem, solution, goal, max_iterations, attempt.iterations);
  }
  // Sweeps are slow but sure when inertia is real, and a shorter step would be no easier.
  sweeps_first_.end_rest();
  newton_steps_ = std::min(2 * newton_steps_, 100.0);
  return retry(Method::sweeps, problem, solution, goal, max_iterations, attempt.iterations);
}

}  // namespace quoin
