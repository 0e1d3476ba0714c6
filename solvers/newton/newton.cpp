#include "solvers/newton/newton.h"

#include <Eigen/LU>
#include <cmath>
#include <utility>

#include "solvers/newton/nodal_system.h"
#include "solvers/problem/grain.h"

namespace quoin {
namespace {

/// The inverse of a matrix whose first row has only its diagonal entry, as a row's slope has:
/// slip does not change the normal force.
Matrix3 inverse_of_slope(const Matrix3& matrix) {
  const double normal = 1 / matrix(0, 0);
  const Eigen::Matrix2d shear = matrix.bottomRightCorner<2, 2>().inverse();
  const Vector2 coupling = -normal * (shear * matrix.bottomLeftCorner<2, 1>());
  return (Matrix3() << normal, 0, 0, coupling, shear).finished();
}

double renewed_doubt(double doubt, const Vector3& error) {
  return std::max(0.4 * doubt, error.norm());
}

/// Gives up once so many steps have brought no gain. The first two may only find the way.
class Patience {
 public:
  explicit Patience(long steps) : steps_(steps) {}

  bool lasts(long step, double merit) {
    if (step <= 2 || merit < 0.8 * least_merit_) {
      least_merit_ = merit;
      gained_at_ = step;
    }
    return std::isfinite(merit) && step <= gained_at_ + steps_;
  }

 private:
  long steps_;
  long gained_at_ = 0;
  double least_merit_ = infinity;
};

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
void Newton::add_softening(const Problem& problem, int link_index, int point,
                           const Solution& solution, const Misfit& misfit) {
  const Link& link = problem.links[link_index];
  const int first = link.first_row + point * link.rows_per_point;
  RowLaw one;
  std::vector<RowLaw> several(link.rows_per_point > 1 ? link.rows_per_point : 0);
  const std::span<RowLaw> probed = several.empty() ? std::span(&one, 1) : std::span(several);

  const Vector3 motion = relative_motion(link, problem.rows[first], solution.motions);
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
  for (int axis = is_shut ? 1 : 0; axis < problem.dimension; ++axis) {
    Vector3 direction = problem.rows[first].axes.row(axis);
    if (direction.dot(motion) < 0) direction = -direction;
    problem.secants(link_index, point, motion + nudge * direction, probed);
    for (int index = first; index < first + link.rows_per_point; ++index) {
      const RowLaw& law = probed[index - first];
      if (law == problem.laws[index]) continue;
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      const Vector3 change = respond(law, row.trial(motion, force), row.reference).force - force -
                             misfit.row_errors[index];
      tangents_[index].stiffness.noalias() += change * (trust / nudge * direction.transpose());
    }
  }
}

void Newton::linearise(const Problem& problem, int link_index, const Solution& solution,
                       const Misfit& misfit, Caution caution) {
  const Link& link = problem.links[link_index];
  for (int index = link.first_row; index < link.end_row(); ++index) {
    tangents_[index].stiffness.setZero();
  }
  for (int first = link.first_row, point = 0; link.varies && first < link.end_row();
       first += link.rows_per_point, ++point) {
    if (softens_[first] != 0) add_softening(problem, link_index, point, solution, misfit);
  }
  for (int index = link.first_row; index < link.end_row(); ++index) {
    const Row& row = problem.rows[index];
    const Vector3& force = solution.forces[index];
    Vector3 error = misfit.row_errors[index];
    doubts_[index] = renewed_doubt(doubts_[index], error);
    const double rounding =
        caution.rounding > 0
            ? caution.rounding
            : 0.7 * doubts_[index] + caution.least_doubt * misfit.merit() * row.share;
    const Vector3 q = row.trial(relative_motion(link, row, solution.motions), force);
    const Matrix3 slope = respond_rounded(problem.laws[index], q, row.reference, rounding).slope;
    const Matrix3 series =
        inverse_of_slope((1 + caution.softness) * Matrix3::Identity() - row.reference * slope);
    if (caution.anchored) error += caution.softness * (first_forces_[index] - force);
    RowTangent& tangent = tangents_[index];
    const Matrix3 stiffness = slope * row.axes + tangent.stiffness;
    tangent.stiffness.noalias() = series * stiffness;
    tangent.correction.noalias() = series * error;
  }
}

void Newton::find_change(const Problem& problem, const Solution& solution, const Misfit& misfit,
                         Caution caution) {
  check_in_();
  in_parallel(problem.links.size(), problem_grain / 2,
              [&](int link) { linearise(problem, link, solution, misfit, caution); });
  system_->solve(problem, tangents_, misfit.unbalance, 1e-3 * misfit.merit(), change_.motions);

  change_.forces.resize(problem.rows.size());
  in_parallel(problem.links.size(), problem_grain, [&](int at) {
    const Link& link = problem.links[at];
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Vector3 motion = relative_motion(link, problem.rows[index], change_.motions);
      change_.forces[index] = tangents_[index].stiffness * motion + tangents_[index].correction;
    }
  });
}

/// Takes as much of the change as keeps the merit under `bound`, and returns that share.
double Newton::search(Problem& problem, Solution& solution, double bound,
                      const std::function<double()>& find_merit) {
  start_ = solution;
  double length = 1;
  for (int cut = 0; cut <= 8; ++cut, length *= 0.4) {
    solution.set_along(start_, length, change_);
    refresh_laws(problem, solution.motions, softens_);
    if (find_merit() < bound) break;
  }
  return length;
}

void Newton::correct(Problem& problem, Solution& solution, const Misfit& misfit) {
  begin(problem);
  // The softness adds up over a stack's joints, and must leave even a tall one stiff.
  find_change(problem, solution, misfit, {.softness = 1e-8, .least_doubt = 1});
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
  double softness = most_softness;
  // Where a law softens, a static step may have no equilibrium nearby. More drag then serves
  // better than more steps.
  const bool may_snap = problem.varies() && !goal.inertia_is_real();
  Patience patience(may_snap ? 8 : max_steps);
  bool anchored = may_snap;
  while (!(attempt.converged = goal.after(attempt.iterations).met_by(attempt.residual)) &&
         attempt.iterations < max_steps && patience.lasts(attempt.iterations, merit)) {
    ++attempt.iterations;
    // Early steps overshoot, and would lock that into the forces that statics leaves open.
    anchored = anchored && attempt.iterations <= 4 && attempt.residual.error > 1e-2;
    find_change(problem, solution, meter.misfit(),
                {.softness = softness, .least_doubt = 0.1, .anchored = anchored});
    // The merit may rise for a while: insisting on a fall stalls at the laws' corners.
    const double length = search(problem, solution, (may_snap ? 10 : 2) * recent_merit, measure);
    const double last_merit = std::exchange(merit, meter.misfit().merit());
    // Whole steps that gain nothing are building up a rigid row's force, at a pace set by softness.
    if (length < 1 || merit > 1.2 * last_merit) {
      softness = std::min(most_softness, 10 * softness);
    } else if (merit > 0.8 * last_merit) {
      softness = std::max(1e-3 * most_softness, 0.2 * softness);
    }
    recent_merit = std::sqrt(recent_merit * merit);
  }
  return attempt;
}

Attempt Newton::follow_path(Problem& problem, Solution& solution, const Goal& goal, long max_steps,
                            ResidualMeter& meter) {
  constexpr double near_path = 0.3;
  begin(problem);
  refresh_laws(problem, solution.motions);
  Attempt attempt{.residual = meter.measure(problem, solution)};
  double rounding = 3 * meter.misfit().merit();
  Misfit rounded;
  const auto measure = [&] {
    rounded.find(problem, solution, rounding);
    return rounded.merit();
  };
  measure();
  // Steps shrink to nothing where the path turns back, as it may when blocks slide.
  double mean_length = 1;
  while (!(attempt.converged = goal.met_by(attempt.residual)) && attempt.iterations < max_steps &&
         std::isfinite(rounded.merit()) && mean_length > 0.05) {
    ++attempt.iterations;
    find_change(problem, solution, rounded,
                {.softness = 1e-6, .least_doubt = 0, .rounding = rounding});
    const double length =
        search(problem, solution, std::max(1.3 * rounded.merit(), near_path * rounding), measure);
    mean_length += 0.3 * (length - mean_length);
    attempt.residual = meter.measure(problem, solution);
    if (rounded.merit() < near_path * rounding) {
      rounding *= length == 1 ? 0.3 : 0.6;
      measure();
    }
  }
  return attempt;
}

}  // namespace quoin
