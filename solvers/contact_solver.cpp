#include "solvers/contact_solver.h"

#include <algorithm>
#include <chrono>

#include "solvers/knob.h"

namespace quoin {
namespace {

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

ContactSolver::ContactSolver(int dimension, const SolverSettings& settings, Effort& effort)
    : type_(settings.type),
      effort_(effort),
      gauss_seidel_(GaussSeidel::make(dimension, settings.threads)),
      newton_(dimension) {}

Attempt ContactSolver::solve(Problem& problem, Solution& solution, const Goal& goal,
                             long max_iterations) {
  const Stopwatch stopwatch(effort_.solver_seconds);
  if (has_global_step() && goal.inertia_share == 0) return sweep_and_correct(problem, solution, goal, max_iterations);
  return has_global_step() ? sweep_then_newton(problem, solution, goal, max_iterations)
                           : sweep(problem, solution, goal, max_iterations);
}

/// Between rounds of sweeps the laws are refreshed and the residual is measured. That costs several
/// sweeps, so the rounds grow with the count so far, and the first with the last problem's count.
Attempt ContactSolver::sweep(Problem& problem, Solution& solution, const Goal& goal,
                             long max_sweeps) {
  const bool varies = std::ranges::any_of(problem.links, &Link::varies);
  const long longest_round = varies ? 16 : 256;
  refresh_laws(problem, solution.motions);
  gauss_seidel_->start(problem, solution.forces, has_global_step() && KNOB("QN", 0) ? Pace::accelerated : Pace::plain);
  Attempt attempt;
  long round = last_sweeps_ / 2;
  while (!attempt.converged && attempt.iterations < max_sweeps) {
    if (attempt.iterations > 0) gauss_seidel_->reload_laws(problem, solution.forces);
    round = std::min(std::clamp(round, 3L, longest_round), max_sweeps - attempt.iterations);
    {
      const Stopwatch stopwatch(effort_.sweep_seconds);
      gauss_seidel_->sweep(static_cast<int>(round));
    }
    attempt.iterations += round;
    gauss_seidel_->read(problem, solution);
    refresh_laws(problem, solution.motions);
    attempt.residual = meter_.measure(problem, solution);
    attempt.converged = goal.met_by(attempt.residual);
    round = attempt.iterations / 2;
  }
  last_sweeps_ = attempt.iterations;
  effort_.sweeps += attempt.iterations;
  effort_.point_sweeps += attempt.iterations * std::ssize(problem.rows);
  if (KNOB("V", 0) >= 3) std::printf("      sweeps %ld err %.2e\n", attempt.iterations, attempt.residual.error);
  return attempt;
}

Attempt ContactSolver::sweep_and_correct(Problem& problem, Solution& solution, const Goal& goal, long max_iterations) {
  const double aim = goal.tolerance * KNOB("AIM", 0.01);
  Attempt attempt;
  const auto run = [&](long round) {
    {
      const Stopwatch stopwatch(effort_.sweep_seconds);
      gauss_seidel_->sweep(static_cast<int>(round));
    }
    attempt.iterations += round; effort_.sweeps += round;
    gauss_seidel_->read(problem, solution);
    attempt.residual = meter_.measure(problem, solution);
    attempt.converged = attempt.residual.error <= goal.tolerance;
    if (KNOB("V", 0) >= 3) std::printf("      sweeps %ld err %.2e\n", attempt.iterations, attempt.residual.error);
  };
  Pace pace = Pace::accelerated;
  long next = KNOB("SW", 100); int phase = 0;
  const auto start = [&] { gauss_seidel_->start(problem, solution.forces, pace); };
  start();
  run(KNOB("R0", 8));
  bool may = rest_from_sweeps_-- <= 0;
  int made = 0;
  while (attempt.residual.error > aim && attempt.iterations < max_iterations) {
    if (attempt.converged && attempt.iterations > KNOB("PAT", 100)) break;
    if (may && attempt.iterations >= KNOB("NC", 0.4) * newton_.step_cost(problem)) {
      const double before = attempt.residual.error;
      guess_ = solution;
      newton_.correct(problem, solution);
      ++effort_.newton_steps;
      if (KNOB("V", 0) >= 3) std::printf("      newton\n");
      start();
      run(KNOB("R1", 16));
      const bool paid = attempt.residual.error < KNOB("PAY", 0.3) * before;
      if (made++ == 0) {
        sweep_failures_ = paid ? 0 : std::min(sweep_failures_ + 1, 7);
        rest_from_sweeps_ = (1 << sweep_failures_) / 2;
      }
      may = paid;
      if (attempt.residual.error < before) continue;
      solution = guess_;
      start();
    }
    if (attempt.iterations > next) {
      ++phase;
      pace = phase % 2 ? (KNOB("MODE", 0) && phase % 4 == 3 ? Pace::damped : Pace::plain) : Pace::accelerated;
      next += (phase % 2 ? KNOB("PL", 0.5) : 1) * KNOB("SW", 100) * std::pow(KNOB("SG", 1.2), phase);
      gauss_seidel_->set_pace(pace);
    }
    run(std::clamp(attempt.iterations / 3, 16L, (long)KNOB("RMAX", 48)));
  }
    if (KNOB("DBG", 0) && !attempt.converged) {
      const auto& e = meter_.link_errors(); const Link& l = problem.links[std::ranges::max_element(e) - e.begin()];
      std::printf("err %.1e link %d %d weight %.0f %.0f maxF %.3g scale %.3g %.3g\n", attempt.residual.error, l.a, l.b, problem.movers[l.a].load.norm(), problem.movers[l.b].load.norm(), meter_.largest_force(), problem.movers[l.a].least_scale, problem.movers[l.b].least_scale);
      for (int r = l.first_row; r < l.end_row(); ++r) { Vector3 y = problem.rows[r].axes * relative_motion(l, problem.rows[r], solution.motions); Vector3 f = solution.forces[r];
        std::printf("   gap %.2e y %.2e %.2e %.2e f %.4g %.4g %.4g\n", problem.laws[r].gap, y[0], y[1], y[2], f[0], f[1], f[2]); }
    }
  return attempt;
}

/// Sweeps get as long as Newton would take. Each time that they fail, they rest for twice as many
/// problems as before.
Attempt ContactSolver::sweep_then_newton(Problem& problem, Solution& solution, const Goal& goal,
                                         long max_iterations) {
  long sweeps = 0;
  guess_ = solution;
  // From a cold start, the order of the sweep would lock forces into a redundant assembly. Newton
  // shares the load out as stiff springs would.
  const bool cold = problem.largest_force == 0 && newton_.step_cost(problem) < 1000;
  if (!cold && rest_from_sweeps_-- <= 0) {
    const long budget = std::lround(newton_steps_ * newton_.step_cost(problem));
    const Attempt swept = sweep(problem, solution, goal, std::min(budget, max_iterations));
    sweep_failures_ = swept.converged ? 0 : std::min(sweep_failures_ + 1, 7);
    rest_from_sweeps_ = (1 << sweep_failures_) / 2;
    if (swept.converged) return swept;
    sweeps = swept.iterations;
    if (swept.residual.error < 0.1 && goal.inertia_share == 0) guess_ = solution;
    solution = guess_;
  }
  const long max_steps = std::min(static_cast<long>(KNOB("NMAX", 40)), max_iterations - sweeps);
  Attempt attempt = newton_.solve(problem, solution, goal, max_steps, meter_);
  effort_.newton_steps += attempt.iterations;
  newton_steps_ += 0.25 * (static_cast<double>(attempt.iterations + 1) - newton_steps_);
  attempt.iterations += sweeps;
  if (attempt.converged || goal.inertia_share > 0) return attempt;

  // Sweeps are slow but sure when inertia is real, and a shorter step would be no easier.
  rest_from_sweeps_ = 0;
  newton_steps_ = std::min(2 * newton_steps_, 100.0);
  solution = guess_;
  const long spent = attempt.iterations;
  attempt = sweep(problem, solution, goal, max_iterations - spent);
  attempt.iterations += spent;
  return attempt;
}

}  // namespace quoin
