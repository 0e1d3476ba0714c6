#include "solvers/newton/newton.h"

#include <Eigen/LU>
#include <cmath>

#include "solvers/newton/nodal_system.h"
#include "solvers/problem/grain.h"

namespace quoin {

double Newton::analyse(const Problem& problem) {
  if (!system_) {
    system_ = problem.meshes.empty() ? NewtonSystem::make(problem.dimension)
                                     : make_nodal_system(problem.dimension);
  }
  return system_->analyse(problem);
}

double Newton::step_cost(const Problem& problem) {
  const double rows = std::max(32.0, static_cast<double>(problem.rows.size()));
  return 40 + analyse(problem) / (40 * rows);
}

/// Returns the merit: the root mean square of the errors, in N.
double Newton::evaluate(const Problem& problem, const Solution& solution) {
  trials_.resize(problem.rows.size());
  errors_.resize(problem.rows.size());
  in_parallel(problem.links.size(), problem_grain, [&](int at) {
    const Link& link = problem.links[at];
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      trials_[index] =
          row.axes * relative_motion(link, row, solution.motions) + row.reference * force;
      const RowLaw& law = problem.laws[index];
      errors_[index] =
          (rounding_ > 0 ? respond_rounded(law, trials_[index], row.reference, rounding_).force
                         : respond(law, trials_[index], row.reference).force) -
          force;
    }
  });
  double squared = 0;
  for (const Vector3& error : errors_) squared += error.squaredNorm();
  sum_forces(problem, solution.forces, unbalance_);
  for (std::size_t body = 0; body < unbalance_.size(); ++body) {
    const Mover& mover = problem.movers[body];
    unbalance_[body] =
        mover.free_part(unbalance_[body] - mover.inertia_force(solution.motions[body]));
    squared += square(mover.magnitude(unbalance_[body]));
  }
  return std::sqrt(squared / std::max(1.0, static_cast<double>(problem.rows.size())));
}

/// How the secants change with the motion, by finite differences, so that a law needs no tangent.
void Newton::add_softening(const Problem& problem, int link_index, const Solution& solution) {
  const Link& link = problem.links[link_index];
  probed_laws_.resize(link.rows_per_point);
  for (int first = link.first_row, point = 0; first < link.end_row();
       first += link.rows_per_point, ++point) {
    const Vector3 motion = relative_motion(link, problem.rows[first], solution.motions);
    const double nudge = 1e-6 * (motion.norm() + std::abs(problem.laws[first].gap)) + 1e-12;
    const RowLaw& present = problem.laws[first];
    // A rigid joint that is pressed shut does not open, so how it would soften then is no matter.
    const bool is_shut =
        link.rows_per_point == 1 && present.compression_compliance == 0 &&
        solution.forces[first][0] < -10 * doubts_[first] - std::abs(errors_[first][0]);
    for (int axis = is_shut ? 1 : 0; axis < problem.dimension; ++axis) {
      Vector3 direction = problem.rows[first].axes.row(axis);
      if (direction.dot(motion) < 0) direction = -direction;
      problem.secants(link_index, point, motion + nudge * direction, probed_laws_);
      for (int row = first; row < first + link.rows_per_point; ++row) {
        const RowLaw& law = probed_laws_[row - first];
        if (law == problem.laws[row]) continue;
        const Vector3 force = respond(law, trials_[row], problem.rows[row].reference).force;
        const Vector3 change = force - solution.forces[row] - errors_[row];
        tangents_[row].stiffness += change / nudge * direction.transpose();
      }
    }
  }
}

void Newton::find_change(const Problem& problem, const Solution& solution, double merit,
                         Caution caution) {
  tangents_.resize(problem.rows.size());
  in_parallel(tangents_.size(), 4 * problem_grain,
              [&](int index) { tangents_[index].stiffness.setZero(); });
  for (int link = 0; link < std::ssize(problem.links); ++link) {
    if (problem.links[link].varies) add_softening(problem, link, solution);
  }
  in_parallel(tangents_.size(), 4 * problem_grain, [&](int index) {
    const Row& row = problem.rows[index];
    doubts_[index] = std::max(0.4 * doubts_[index], errors_[index].norm());
    const double rounding =
        rounding_ > 0 ? rounding_ : 0.7 * doubts_[index] + caution.least_doubt * merit * row.share;
    const Matrix3 slope =
        respond_rounded(problem.laws[index], trials_[index], row.reference, rounding).slope;
    const Matrix3 series =
        ((1 + caution.softness) * Matrix3::Identity() - row.reference * slope).inverse();
    Vector3 error = errors_[index];
    if (caution.anchored) {
      error += caution.softness * (first_forces_[index] - solution.forces[index]);
    }
    RowTangent& tangent = tangents_[index];
    tangent = {series * (slope * row.axes + tangent.stiffness), series * error};
  });
  system_->solve(problem, tangents_, unbalance_, 1e-3 * merit, change_.motions);

  change_.forces.resize(problem.rows.size());
  in_parallel(problem.links.size(), problem_grain, [&](int at) {
    const Link& link = problem.links[at];
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Vector3 motion = relative_motion(link, problem.rows[index], change_.motions);
      change_.forces[index] = tangents_[index].stiffness * motion + tangents_[index].correction;
    }
  });
  start_ = solution;
}

void Newton::move(Problem& problem, Solution& solution, double length) const {
  for (std::size_t i = 0; i < start_.motions.size(); ++i) {
    solution.motions[i] = start_.motions[i] + length * change_.motions[i];
  }
  for (std::size_t i = 0; i < start_.forces.size(); ++i) {
    solution.forces[i] = start_.forces[i] + length * change_.forces[i];
  }
  refresh_laws(problem, solution.motions);
}

/// Takes as much of the change as keeps the merit under `bound`, and returns that share.
double Newton::search(Problem& problem, Solution& solution, double bound, double& merit) {
  double length = 1;
  for (int cut = 0; cut <= 8; ++cut, length *= 0.4) {
    move(problem, solution, length);
    merit = evaluate(problem, solution);
    if (merit < bound) break;
  }
  return length;
}

void Newton::correct(Problem& problem, Solution& solution) {
  analyse(problem);
  doubts_.assign(problem.rows.size(), 0);
  find_change(problem, solution, evaluate(problem, solution), {.softness = 1e-6, .least_doubt = 1});
  move(problem, solution, 1);
}

Attempt Newton::solve(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                      ResidualMeter& meter) {
  analyse(problem);
  refresh_laws(problem, solution.motions);
  doubts_.assign(problem.rows.size(), 0);
  Attempt attempt{.residual = meter.measure(problem, solution)};
  double merit = evaluate(problem, solution);
  double recent_merit = merit;
  first_forces_ = solution.forces;
  const double most_softness = goal.inertia_is_real() ? 1e-5 : 1e-3;
  double softness = most_softness;
  while (!(attempt.converged = goal.met_by(attempt.residual)) && attempt.iterations < max_steps &&
         std::isfinite(merit)) {
    ++attempt.iterations;
    // Early steps overshoot, and would lock that into the forces that statics leaves open.
    const bool anchored =
        problem.varies() && !goal.inertia_is_real() && attempt.residual.error > 1e-2;
    find_change(problem, solution, merit,
                {.softness = softness, .least_doubt = 0.1, .anchored = anchored});
    // The merit may rise for a while: insisting on a fall stalls at the laws' corners.
    const double last_merit = merit;
    const double length = search(problem, solution, 2 * recent_merit, merit);
    // Whole steps that gain nothing are building up a rigid row's force, at a pace set by softness.
    if (length < 1 || merit > 1.2 * last_merit) {
      softness = std::min(most_softness, 10 * softness);
    } else if (merit > 0.8 * last_merit) {
      softness = std::max(1e-6, 0.2 * softness);
    }
    recent_merit = std::sqrt(recent_merit * merit);
    attempt.residual = meter.measure(problem, solution);
  }
  return attempt;
}

Attempt Newton::follow_path(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                            ResidualMeter& meter) {
  constexpr double near_path = 0.3;
  analyse(problem);
  refresh_laws(problem, solution.motions);
  doubts_.assign(problem.rows.size(), 0);
  Attempt attempt{.residual = meter.measure(problem, solution)};
  rounding_ = 3 * evaluate(problem, solution);
  double merit = evaluate(problem, solution);
  // Steps shrink to nothing where the path turns back, as it may when blocks slide.
  double mean_length = 1;
  while (!(attempt.converged = goal.met_by(attempt.residual)) && attempt.iterations < max_steps &&
         std::isfinite(merit) && mean_length > 0.05) {
    ++attempt.iterations;
    find_change(problem, solution, merit, {.softness = 1e-6, .least_doubt = 0});
    const double length =
        search(problem, solution, std::max(1.3 * merit, near_path * rounding_), merit);
    mean_length += 0.3 * (length - mean_length);
    attempt.residual = meter.measure(problem, solution);
    if (merit < near_path * rounding_) {
      rounding_ *= length == 1 ? 0.3 : 0.6;
      merit = evaluate(problem, solution);
    }
  }
  rounding_ = 0;
  return attempt;
}

}  // namespace quoin
