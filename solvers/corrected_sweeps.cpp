#include "solvers/corrected_sweeps.h"

#include <algorithm>
#include <utility>

namespace quoin {
namespace {

constexpr long cheap_sweeps = 100;
/// An unrest() that is as good as none.
constexpr double stillness = 1e-4;

Goal aim_of(const Task& task) { return {aim_share * task.goal.tolerance}; }

bool stands_solved(const Task& task) {
  return task.attempt.converged && task.attempt.residual.error <= aim_of(task).tolerance &&
         unrest(task.problem, task.solution) < stillness;
}

}  // namespace

void CorrectedSweeps::solve(Task& task) {
  // Where a Newton step is cheap beside the sweeps that it spares, it comes early and needs little
  // mending. In a small structure, sweeps soon finish by themselves.
  const bool may_correct = corrections_.allows();
  const bool is_hasty = may_correct && task.problem.rows.size() >= 500 &&
                        methods_.newton.step_cost(task.problem) < 100;
  if (!is_hasty || !repeat_correction(task)) sweep_and_correct(task, may_correct, is_hasty);
  last_sweeps_ = aim_of(task).met_by(task.attempt.residual) ? 0 : task.attempt.iterations;
}

/// While no point opens or slides, a structure that stands answers each change of its loads as it
/// did the last. Returns whether that has solved the step. If not, it leaves the better guess.
bool CorrectedSweeps::repeat_correction(Task& task) {
  if (!methods_.newton.can_correct_again() || !repeats_.allows()) return false;
  methods_.measure(task);
  if (stands_solved(task)) return true;

  const double error = task.attempt.residual.error;
  kept_ = task.solution;
  methods_.newton.correct_again(task.problem, task.solution, methods_.meter.misfit());
  methods_.measure(task);
  const bool has_paid =
      task.attempt.residual.error < error && unrest(task.problem, task.solution) < 10 * stillness;
  repeats_.record(has_paid);
  if (!has_paid) std::swap(task.solution, kept_);
  return has_paid && stands_solved(task);
}

void CorrectedSweeps::sweep_and_correct(Task& task, bool may_correct, bool is_hasty) {
  const Attempt& attempt = task.attempt;
  const auto has_spent = [&](double newton_steps) {
    return static_cast<double>(attempt.iterations) >=
           newton_steps * methods_.newton.step_cost(task.problem);
  };
  GaussSeidel& sweeps = *methods_.gauss_seidel;
  PaceTurns turns;
  sweeps.start(task.problem, task.solution.forces, turns.pace());
  // Judging a round costs ten sweeps, so after a long solve the first round is long too.
  methods_.sweep(task, !may_correct && last_sweeps_ > cheap_sweeps ? cheap_sweeps + 20 : 8);

  bool may_hand_over = true;
  for (bool is_first = true; task.iterations_left() > 0;) {
    const double error = attempt.residual.error;
    const double sway = may_correct ? unrest(task.problem, task.solution) : 0;
    const bool has_aimed =
        may_correct ? error <= aim_of(task).tolerance : aim_of(task).met_by(attempt.residual);
    const bool is_close = attempt.converged && (has_aimed || attempt.iterations > cheap_sweeps);
    if (is_close && sway < stillness) break;
    if (may_correct && (is_close || has_spent(is_hasty ? 0.08 : 0.4))) {
      kept_ = task.solution;
      may_correct = correct(task, sway, is_hasty ? 8 : 16, turns.pace());
      if (std::exchange(is_first, false)) corrections_.record(may_correct);
      if (may_correct || attempt.residual.error < error) continue;
      task.solution = kept_;
      sweeps.restart(task.problem, task.solution.forces, turns.pace());
    } else if (may_hand_over && !attempt.converged && has_spent(10)) {
      may_hand_over = false;
      if (hand_over(task)) break;
    }
    if (turns.changes_at(attempt.iterations)) sweeps.set_pace(turns.pace());
    methods_.sweep(task, std::clamp(attempt.iterations / 3, 16L, 48L));
  }
}

/// Returns whether it paid. In a tall stack the first step only finds which points must open.
bool CorrectedSweeps::correct(Task& task, double sway, long sweeps, Pace pace) {
  const Residual before = task.attempt.residual;
  for (int tries = before.drift > 30 * before.error ? 5 : 1; tries > 0; --tries) {
    methods_.correct(task);
    const bool stills = unrest(task.problem, task.solution) < 0.7 * sway;
    methods_.gauss_seidel->restart(task.problem, task.solution.forces, pace);
    methods_.sweep(task, sweeps);
    if (task.attempt.residual.error < 0.3 * before.error ||
        unrest(task.problem, task.solution) < 0.5 * sway) {
      return true;
    }
    if (!stills || task.iterations_left() <= 0) break;
  }
  return false;
}

/// Lets Newton finish what sweeps have stalled on, such as a heavy block on a light one. If it
/// cannot, the sweeps can go on from where they were.
bool CorrectedSweeps::hand_over(Task& task) {
  if (!hand_overs_.allows()) return false;
  kept_ = task.solution;
  const Residual swept = task.attempt.residual;
  methods_.solve_by_newton(task, std::min(30L, task.iterations_left() - 1));
  hand_overs_.record(task.attempt.converged);
  if (task.attempt.converged) return true;
  task.solution = kept_;
  task.attempt.residual = swept;
  return false;
}

}  // namespace quoin
