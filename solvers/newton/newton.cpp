#include "solvers/newton/newton.h"

#include <Eigen/LU>
#include <cmath>
#include <utility>

#include "solvers/last_gain.h"
#include "solvers/newton/nodal_system.h"
#include "solvers/newton/tactics.h"
#include "solvers/problem/flatten.h"
#include "solvers/problem/grain.h"
#include "solvers/problem/point_buffer.h"
#include "solvers/problem/rounded_law.h"

namespace quoin {
namespace {

/// The inverse of a matrix whose first row has only its diagonal entry, as a row's slope has:
/// slip does not change the normal force.
template <int D>
MatrixIn<D> inverse_of_slope(const MatrixIn<D>& matrix) {
  const double normal = 1 / matrix(0, 0);
  const MatrixIn<D - 1> shear = matrix.template bottomRightCorner<D - 1, D - 1>().inverse();
  MatrixIn<D> inverse = MatrixIn<D>::Zero();
  inverse(0, 0) = normal;
  inverse.template bottomLeftCorner<D - 1, 1>() =
      -normal * (shear * matrix.template bottomLeftCorner<D - 1, 1>());
  inverse.template bottomRightCorner<D - 1, D - 1>() = shear;
  return inverse;
}

}  // namespace

Newton::Newton(const Problem& first, std::function<void()> check_in)
    : system_(first.meshes.empty() ? NewtonSystem::make(first.dimension)
                                   : make_nodal_system(first.dimension)),
      check_in_(std::move(check_in)) {}

double Newton::step_cost(const Problem& problem) {
  const double rows = std::max(32.0, static_cast<double>(problem.rows.size()));
  return 40 + system_->analyse(problem) / (40 * rows);
}

void Newton::begin(const Problem& problem) {
  system_->analyse(problem);
  doubts_.assign(problem.rows.size(), 0);
  softens_.assign(problem.rows.size(), 1);
  tangents_.resize(problem.rows.size());
}

/// How the secants change with the motion, by finite differences, so that a law needs no tangent.
template <int D>
void Newton::add_softening(const Problem& problem, int link_index, int point,
                           const VectorIn<D>& motion, const Solution& solution,
                           const Misfit& misfit) {
  const Link& link = problem.links[link_index];
  const int first = link.first_row + point * link.rows_per_point;
  PointBuffer<RowLaw> probed(link.rows_per_point);
  const RowLaw& present = problem.laws[first];
  const double nudge = 1e-6 * (motion.norm() + std::abs(present.gap)) + 1e-12;
  // A rigid joint that is pressed shut does not open, so how it would soften then is no matter.
  const bool is_shut =
      link.rows_per_point == 1 && present.compression_compliance == 0 &&
      solution.forces[first][0] < -10 * doubts_[first] - std::abs(misfit.row_errors[first][0]);
  // Damage has a corner where it starts to grow, and Newton would leap to and fro across it. So a
  // point in doubt leans on its secant, which never overshoots.
  const double carried = solution.forces[first].norm();
  const double doubt = renewed_doubt(doubts_[first], misfit.row_errors[first]);
  const double trust = doubt > 0 ? carried / (carried + doubt) : 1;
  for (int axis = is_shut ? 1 : 0; axis < D; ++axis) {
    VectorIn<D> direction = problem.rows[first].axes.block<1, D>(axis, 0);
    if (direction.dot(motion) < 0) direction = -direction;
    problem.secants(link_index, point, in_space<D>(motion + nudge * direction), probed.items());
    for (int index = first; index < first + link.rows_per_point; ++index) {
      const RowLaw& law = probed.items()[index - first];
      if (law == problem.laws[index]) continue;
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      const VectorIn<D> change = respond(law, row.trial(motion, force), row.reference).force -
                                 force.head<D>() - misfit.row_errors[index].head<D>();
      tangents_[index].stiffness.topLeftCorner<D, D>().noalias() +=
          change * (trust / nudge * direction.transpose());
    }
  }
}

template <int D>
QUOIN_FLATTEN void Newton::linearise(const Problem& problem, int link_index,
                                     const Solution& solution, const Misfit& misfit,
                                     Caution caution) {
  const Link& link = problem.links[link_index];
  const LinkMotion<D> link_motion(link, solution.motions);
  for (int first = link.first_row, point = 0; first < link.end_row();
       first += link.rows_per_point, ++point) {
    const int end = first + link.rows_per_point;
    const VectorIn<D> motion = link_motion.at(problem.rows[first]);
    const bool softens = link.varies && softens_[first] != 0;
    if (softens) {
      for (int index = first; index < end; ++index) tangents_[index].stiffness.setZero();
      add_softening<D>(problem, link_index, point, motion, solution, misfit);
    }
    for (int index = first; index < end; ++index) {
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      VectorIn<D> error = misfit.row_errors[index].head<D>();
      doubts_[index] = renewed_doubt(doubts_[index], misfit.row_errors[index]);
      const double rounding =
          caution.rounding > 0
              ? caution.rounding
              : rounding_for(doubts_[index], caution.least_doubt * misfit.merit() * row.share);
      const MatrixIn<D> slope =
          respond_rounded(problem.laws[index], row.trial(motion, force), row.reference, rounding)
              .slope;
      const MatrixIn<D> series = inverse_of_slope<D>(
          (1 + caution.softness) * MatrixIn<D>::Identity() - row.reference * slope);
      if (caution.anchored) error += caution.softness * (first_forces_[index] - force).head<D>();
      RowTangent& tangent = tangents_[index];
      MatrixIn<D> stiffness = slope * row.axes.topLeftCorner<D, D>();
      if (softens) stiffness += tangent.stiffness.topLeftCorner<D, D>();
      tangent.stiffness.topLeftCorner<D, D>().noalias() = series * stiffness;
      tangent.correction.head<D>().noalias() = series * error;
    }
  }
}

void Newton::find_tangents(const Problem& problem, const Solution& solution, const Misfit& misfit,
                           Caution caution) {
  check_in_();
  has_corrected_ = false;
  in_dimension(problem.dimension, [&](auto d) {
    in_parallel(problem.links.size(), problem_grain / 2,
                [&](int link) { linearise<d>(problem, link, solution, misfit, caution); });
  });
}

void Newton::find_change(const Problem& problem, const Solution& solution, const Misfit& misfit,
                         Caution caution) {
  find_tangents(problem, solution, misfit, caution);
  system_->solve(problem, tangents_, misfit.unbalance, 1e-3 * misfit.merit(), change_.motions);
  find_forces(problem);
}

/// The change of the forces, from that of the motions.
void Newton::find_forces(const Problem& problem) {
  change_.forces.resize(problem.rows.size());
  in_dimension(problem.dimension, [&](auto d) {
    in_parallel(problem.links.size(), problem_grain, [&](int at) {
      const Link& link = problem.links[at];
      const LinkMotion<d> motion(link, change_.motions);
      for (int index = link.first_row; index < link.end_row(); ++index) {
        change_.forces[index] = tangents_[index].force_for(motion.at(problem.rows[index]));
      }
    });
  });
}

/// Takes as much of the change as keeps the merit under `bound`, and returns that share.
double Newton::search(Problem& problem, Solution& solution, double bound,
                      const std::function<double()>& find_merit) {
  start_ = solution;
  return backtrack(bound, [&](double length) {
    solution.set_along(start_, length, change_);
    refresh_laws(problem, solution.motions, softens_);
    return find_merit();
  });
}

void Newton::correct(Problem& problem, Solution& solution, const Misfit& misfit) {
  begin(problem);
  // The softness adds up over a stack's joints, and must leave even a tall one stiff.
  find_tangents(problem, solution, misfit, {.softness = 1e-8, .least_doubt = 1});
  system_->solve_frugally(problem, tangents_, misfit.unbalance, change_.motions);
  find_forces(problem);
  solution.set_along(solution, 1, change_);
  has_corrected_ = true;
}

void Newton::correct_again(Problem& problem, Solution& solution, const Misfit& misfit) {
  // A row's error passes through the same series as its slope did, which is 1 + w × stiffness.
  in_parallel(tangents_.size(), 4 * problem_grain, [&](int index) {
    const Row& row = problem.rows[index];
    const Vector3& error = misfit.row_errors[index];
    RowTangent& tangent = tangents_[index];
    tangent.correction = error + tangent.stiffness.lazyProduct(row.reference * row.to_world(error));
  });
  system_->solve_again(problem, tangents_, misfit.unbalance, change_.motions);
  find_forces(problem);
  solution.set_along(solution, 1, change_);
}

Attempt Newton::solve(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                      ResidualMeter& meter) {
  begin(problem);
  refresh_laws(problem, solution.motions);
  Attempt attempt;
  const auto measure = [&] {
    attempt.residual = meter.measure(problem, solution);
    return meter.misfit().merit();
  };
  double merit = measure();
  double recent_merit = merit;
  first_forces_ = solution.forces;
  const double most_softness = goal.inertia_is_real() ? 1e-5 : 1e-3;
  Softness softness{.least = 1e-3 * most_softness, .most = most_softness};
  // Where a law softens, a static step may have no equilibrium nearby. More drag then serves
  // better than more steps.
  const bool may_snap = problem.varies() && !goal.inertia_is_real();
  LastGain gain(0.8);
  const auto has_hope = [&] {
    // The first two steps may only find the way.
    gain.note(attempt.iterations, merit, attempt.iterations <= 2);
    return std::isfinite(merit) && (!may_snap || attempt.iterations <= gain.time() + 8);
  };
  bool anchored = may_snap;
  while (!(attempt.converged = goal.after(attempt.iterations).met_by(attempt.residual)) &&
         attempt.iterations < max_steps && has_hope()) {
    ++attempt.iterations;
    // Early steps overshoot, and would lock that into the forces that statics leaves open.
    anchored = anchored && attempt.iterations <= 4 && attempt.residual.error > 1e-2;
    find_change(problem, solution, meter.misfit(),
                {.softness = softness.value, .least_doubt = 0.1, .anchored = anchored});
    // The merit may rise for a while: insisting on a fall stalls at the laws' corners.
    const double length = search(problem, solution, (may_snap ? 10 : 2) * recent_merit, measure);
    const double last_merit = std::exchange(merit, meter.misfit().merit());
    softness.adapt(length < 1 || merit > 1.2 * last_merit, merit > 0.8 * last_merit);
    recent_merit = std::sqrt(recent_merit * merit);
  }
  return attempt;
}

Attempt Newton::follow_path(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                            ResidualMeter& meter) {
  begin(problem);
  refresh_laws(problem, solution.motions);
  Attempt attempt{.residual = meter.measure(problem, solution)};
  RoundingPath path(meter.misfit().merit());
  Misfit rounded;
  const auto measure = [&] {
    rounded.find(problem, solution, path.rounding());
    return rounded.merit();
  };
  measure();
  // Steps shrink to nothing where the path turns back, as it may when blocks slide.
  double mean_length = 1;
  while (!(attempt.converged = goal.met_by(attempt.residual)) && attempt.iterations < max_steps &&
         std::isfinite(rounded.merit()) && mean_length > 0.05) {
    ++attempt.iterations;
    find_change(problem, solution, rounded,
                {.softness = 1e-6, .least_doubt = 0, .rounding = path.rounding()});
    const double length = search(problem, solution, path.bound_after(rounded.merit()), measure);
    mean_length += 0.3 * (length - mean_length);
    attempt.residual = meter.measure(problem, solution);
    if (path.advance(length, rounded.merit())) measure();
  }
  return attempt;
}

}  // namespace quoin
