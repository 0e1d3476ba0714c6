#include "solvers/newton/newton.h"

#include <Eigen/LU>
#include <cmath>

#include "solvers/knob.h"

namespace quoin {

double Newton::step_cost(const Problem& problem) {
  const double rows = std::max(32.0, static_cast<double>(problem.rows.size()));
  return 40 + system_->analyse(problem) / (40 * rows);
}

double Newton::evaluate(const Problem& problem, const Solution& solution, double rounding) {
  double squared = 0;
  responses_.resize(problem.rows.size());
  for (const Link& link : problem.links) {
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      const Vector3 q =
          row.axes * relative_motion(link, row, solution.motions) + row.reference * force;
      responses_[index] = respond_smoothly(problem.laws[index], q, row.reference, rounding);
      squared += (force - responses_[index].force).squaredNorm();
    }
  }
  sum_forces(problem, solution.forces, unbalance_);
  for (std::size_t body = 0; body < unbalance_.size(); ++body) {
    const Mover& mover = problem.movers[body];
    unbalance_[body] =
        mover.free_part(unbalance_[body] - mover.inertia_force(solution.motions[body]));
    squared += square(mover.magnitude(unbalance_[body]));
  }
  return std::sqrt(squared / std::max(1.0, static_cast<double>(problem.rows.size())));
}

void Newton::add_softening(const Problem& problem, int link_index, const Solution& solution,
                           double rounding) {
  const Link& link = problem.links[link_index];
  probed_laws_.resize(link.rows_per_point);
  for (int first = link.first_row, point = 0; first < link.end_row();
       first += link.rows_per_point, ++point) {
    const Vector3 motion = relative_motion(link, problem.rows[first], solution.motions);
    const double nudge = 1e-6 * (motion.norm() + std::abs(problem.laws[first].gap)) + 1e-12;
    for (int axis = 0; axis < problem.dimension; ++axis) {
      Vector3 direction = problem.rows[first].axes.row(axis);
      if (direction.dot(motion) < 0) direction = -direction;
      problem.secants(link_index, point, motion + nudge * direction, probed_laws_);
      for (int k = 0; k < link.rows_per_point; ++k) {
        if (probed_laws_[k] == problem.laws[first + k]) continue;
        const Row& row = problem.rows[first + k];
        const Vector3 q = row.axes * motion + row.reference * solution.forces[first + k];
        const Vector3 force = respond_smoothly(probed_laws_[k], q, row.reference, rounding).force;
        tangents_[first + k].stiffness +=
            (force - responses_[first + k].force) / nudge * direction.transpose();
      }
    }
  }
}

void Newton::linearise(const Problem& problem, const Solution& solution, double rounding,
                       bool soften) {
  tangents_.resize(problem.rows.size());
  for (int link_index = 0; link_index < std::ssize(problem.links); ++link_index) {
    const Link& link = problem.links[link_index];
    for (int index = link.first_row; index < link.end_row(); ++index) {
      tangents_[index].stiffness = responses_[index].slope * problem.rows[index].axes;
    }
    if (soften && link.varies) add_softening(problem, link_index, solution, rounding);
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Matrix3 series = ((1 + KNOB("EPS", 1e-3)) * Matrix3::Identity() -
                              problem.rows[index].reference * responses_[index].slope)
                                 .inverse();
      tangents_[index] = {series * tangents_[index].stiffness,
                          series * (responses_[index].force - solution.forces[index])};
    }
  }
}

void Newton::find_force_changes(const Problem& problem) {
  change_.forces.resize(problem.rows.size());
  for (const Link& link : problem.links) {
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Vector3 motion = relative_motion(link, problem.rows[index], change_.motions);
      change_.forces[index] = tangents_[index].stiffness * motion + tangents_[index].correction;
    }
  }
}

Attempt Newton::solve_local(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                      ResidualMeter& meter) {
  system_->analyse(problem);
  refresh_laws(problem, solution.motions);
  Attempt attempt{.residual = meter.measure(problem, solution)};
  double merit = evaluate(problem, solution, 0);
  double recent = merit;
  const size_t n = problem.rows.size();
  std::vector<double> memory(n, 0), beta(n, 0), last(n, infinity);
  std::vector<Vector3> error(n);
  std::vector<Matrix3> old(n, Matrix3::Zero());
  tangents_.resize(n);
  while (!(attempt.converged = goal.met_by(attempt.residual)) && attempt.iterations < max_steps) {
    ++attempt.iterations;
    const double eps = std::clamp(KNOB("EE", 0) * attempt.residual.error, KNOB("EPS", 1e-3), KNOB("EMAX", 0.03));
    for (int li = 0; li < std::ssize(problem.links); ++li) {
      const Link& link = problem.links[li];
      for (int i = link.first_row; i < link.end_row(); ++i) {
        error[i] = responses_[i].force - solution.forces[i];
        tangents_[i].stiffness.setZero();
      }
      if (link.varies && KNOB("SOFT", 1) > 0) add_softening(problem, li, solution, 0);
      for (int i = link.first_row; i < link.end_row(); ++i) {
        const Row& row = problem.rows[i];
        const double e = error[i].norm();
        const bool bad = attempt.iterations > KNOB("FREE", 2) && e > KNOB("BAD", 0.5) * memory[i] && e > KNOB("BM", 0.3) * merit;
        beta[i] = bad ? std::min(1.0, std::max(KNOB("B0", 0), beta[i] * KNOB("BU", 5))) : beta[i] * KNOB("BD", 0.5);
        memory[i] = std::max(KNOB("DECAY", 0.4) * memory[i], e);
        const Vector3 q = row.axes * relative_motion(link, row, solution.motions) + row.reference * solution.forces[i];
        Matrix3 slope = respond_smoothly(problem.laws[i], q, row.reference, KNOB("C", 0.7) * memory[i] + KNOB("CG", 0.1) * merit).slope;
        const Matrix3 series = ((1 + eps + KNOB("BE", 1) * beta[i]) * Matrix3::Identity() - row.reference * slope).inverse();
        slope += Matrix3::Identity() * (KNOB("BK", 1) * beta[i] / row.reference);
        tangents_[i] = {series * (slope * row.axes + tangents_[i].stiffness), series * error[i]};
      }
    }
    const bool stable = system_->solve(problem, tangents_, unbalance_, change_.motions);
    find_force_changes(problem);

    start_ = solution;
    double length = 1;
    double reached = 0;
    for (int cut = 0;; ++cut, length *= KNOB("CUT", 0.4)) {
      for (std::size_t i = 0; i < start_.motions.size(); ++i) {
        solution.motions[i] = start_.motions[i] + length * change_.motions[i];
      }
      for (std::size_t i = 0; i < start_.forces.size(); ++i) {
        solution.forces[i] = start_.forces[i] + length * change_.forces[i];
      }
      refresh_laws(problem, solution.motions);
      reached = evaluate(problem, solution, 0);
      if (reached < KNOB("GROW", 2) * recent || cut >= KNOB("CUTS", 8)) break;
    }
    attempt.residual = meter.measure(problem, solution);
    if (KNOB("V", 0) >= 3) {
      std::printf("      newton %ld merit %.2e -> %.2e maxbeta %.2e len %.3f stable %d err %.2e in %.1e\n",
                  attempt.iterations, merit, reached, *std::max_element(beta.begin(), beta.end()), length, stable,
                  attempt.residual.error, attempt.residual.inertia);
    }
    merit = reached;
    recent = std::sqrt(recent * merit);
    if (!std::isfinite(reached)) break;
  }
  return attempt;
}

Attempt Newton::solve(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                      ResidualMeter& meter) {
  if (KNOB("LOCAL", 1) > 0) return solve_local(problem, solution, goal, max_steps, meter);
  system_->analyse(problem);
  refresh_laws(problem, solution.motions);
  Attempt attempt{.residual = meter.measure(problem, solution)};
  double merit = evaluate(problem, solution, 0);
  double rounding = KNOB("R0", 0.1) * merit;
  while (!(attempt.converged = goal.met_by(attempt.residual)) && attempt.iterations < max_steps) {
    ++attempt.iterations;
    merit = evaluate(problem, solution, rounding);
    linearise(problem, solution, rounding, KNOB("SOFT", 1) > 0);
    const bool stable = system_->solve(problem, tangents_, unbalance_, change_.motions);
    if (!stable && KNOB("SOFT", 1) == 2) {
      linearise(problem, solution, rounding, false);
      system_->solve(problem, tangents_, unbalance_, change_.motions);
    }
    find_force_changes(problem);

    start_ = solution;
    double length = 1;
    double reached = 0;
    for (int cut = 0;; ++cut, length *= KNOB("CUT", 0.4)) {
      for (std::size_t i = 0; i < start_.motions.size(); ++i) {
        solution.motions[i] = start_.motions[i] + length * change_.motions[i];
      }
      for (std::size_t i = 0; i < start_.forces.size(); ++i) {
        solution.forces[i] = start_.forces[i] + length * change_.forces[i];
      }
      refresh_laws(problem, solution.motions);
      reached = evaluate(problem, solution, rounding);
      if (reached < KNOB("GROW", 1) * merit || cut >= KNOB("CUTS", 8)) break;
    }
    attempt.residual = meter.measure(problem, solution);
    if (KNOB("V", 0) >= 3) {
      std::printf("      newton %ld merit %.2e -> %.2e round %.2e len %.3f stable %d err %.2e in %.1e\n",
                  attempt.iterations, merit, reached, rounding, length, stable,
                  attempt.residual.error, attempt.residual.inertia);
    }
    if (!std::isfinite(reached)) break;
    if (length >= KNOB("LONG", 0.3)) {
      rounding = std::min(rounding, std::max(KNOB("RC", 0.3) * reached, KNOB("RD", 0.03) * rounding));
    } else if (length < KNOB("SHORT", 0.1)) {
      rounding = std::min(KNOB("RU", 3) * rounding, KNOB("RM", 3) * reached);
    }
  }
  return attempt;
}

}  // namespace quoin
