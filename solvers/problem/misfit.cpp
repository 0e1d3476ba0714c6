#include "solvers/problem/misfit.h"

#include <cmath>

#include "solvers/problem/flatten.h"
#include "solvers/problem/grain.h"
#include "solvers/problem/rounded_law.h"

namespace quoin {

template <int D, class Respond>
QUOIN_FLATTEN double Misfit::find_in_link(const Problem& problem, const Solution& solution, int at,
                                          const Respond& force_for) {
  const Link& link = problem.links[at];
  const LinkMotion<D> motion(link, solution.motions);
  LinkForce total;
  double squares = 0;
  double largest_error = 0;
  double largest_force = 0;
  for (int index = link.first_row; index < link.end_row(); ++index) {
    const Row& row = problem.rows[index];
    const Vector3& force = solution.forces[index];
    const VectorIn<D> error =
        force_for(problem.laws[index], row.trial(motion.at(row), force), row.reference) -
        force.head<D>();
    squares += error.squaredNorm();
    largest_error = std::max(error.squaredNorm(), largest_error);
    largest_force = std::max(largest_force, force.head<D>().squaredNorm());
    total.add<D>(row, force);
    row_errors[index] = in_space(error);
  }
  totals_[at] = total;
  link_errors[at] = std::isnan(squares) ? infinity : std::sqrt(largest_error);
  link_forces[at] = std::sqrt(largest_force);
  return squares;
}

void Misfit::find(const Problem& problem, const Solution& solution, double rounding) {
  row_errors.resize(problem.rows.size());
  totals_.resize(problem.links.size());
  link_errors.resize(totals_.size());
  link_forces.resize(totals_.size());
  const auto find_in_links = [&](const auto& force_for) {
    return in_dimension(problem.dimension, [&](auto d) {
      return tally_in_parallel<double>(totals_.size(), problem_grain, [&](int at, double& sum) {
        sum += find_in_link<d>(problem, solution, at, force_for);
      });
    });
  };
  const auto sharp = [](const RowLaw& law, const auto& q, double w) {
    return respond(law, q, w).force;
  };
  const auto rounded = [rounding](const RowLaw& law, const auto& q, double w) {
    return respond_rounded(law, q, w, rounding).force;
  };
  double squares = rounding > 0 ? find_in_links(rounded) : find_in_links(sharp);

  sum_forces(problem, solution.forces, totals_, sums);
  unbalance.resize(sums.size());
  squares += tally_in_parallel<double>(sums.size(), problem_grain, [&](int i, double& sum) {
    const Mover& mover = problem.movers[i];
    unbalance[i] = mover.free_part(sums[i] - mover.inertia_force(solution.motions[i]));
    sum += mover.squared_magnitude(unbalance[i]);
  });
  merit_ = std::sqrt(squares / std::max(1.0, static_cast<double>(problem.rows.size())));
}

}  // namespace quoin
