#include "solvers/problem/misfit.h"

#include <cmath>
#include <numeric>

#include "solvers/problem/grain.h"

namespace quoin {

void Misfit::find_in_link(const Problem& problem, const Solution& solution, int at,
                          double rounding) {
  const Link& link = problem.links[at];
  LinkForce total;
  double squares = 0;
  double largest_error = 0;
  double largest_force = 0;
  for (int index = link.first_row; index < link.end_row(); ++index) {
    const Row& row = problem.rows[index];
    const RowLaw& law = problem.laws[index];
    const Vector3& force = solution.forces[index];
    const Vector3 q = row.trial(relative_motion(link, row, solution.motions), force);
    const Vector3 error = (rounding > 0 ? respond_rounded(law, q, row.reference, rounding).force
                                        : respond(law, q, row.reference).force) -
                          force;
    row_errors[index] = error;
    squares += error.squaredNorm();
    largest_error = std::max(error.squaredNorm(), largest_error);
    largest_force = std::max(largest_force, force.squaredNorm());
    total.add(row, force);
  }
  totals_[at] = total;
  link_squares_[at] = squares;
  link_errors[at] = std::isnan(squares) ? infinity : std::sqrt(largest_error);
  link_forces[at] = std::sqrt(largest_force);
}

void Misfit::find(const Problem& problem, const Solution& solution, double rounding) {
  row_errors.resize(problem.rows.size());
  totals_.resize(problem.links.size());
  for (auto* list : {&link_errors, &link_forces, &link_squares_}) list->resize(totals_.size());
  in_parallel(totals_.size(), problem_grain,
              [&](int at) { find_in_link(problem, solution, at, rounding); });
  sum_forces(problem, solution.forces, totals_, sums);

  double squares = std::accumulate(link_squares_.begin(), link_squares_.end(), 0.0);
  unbalance.resize(sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const Mover& mover = problem.movers[i];
    unbalance[i] = mover.free_part(sums[i] - mover.inertia_force(solution.motions[i]));
    squares += mover.squared_magnitude(unbalance[i]);
  }
  merit_ = std::sqrt(squares / std::max(1.0, static_cast<double>(problem.rows.size())));
}

}  // namespace quoin
