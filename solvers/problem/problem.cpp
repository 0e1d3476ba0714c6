#include "solvers/problem/problem.h"

#include <Eigen/LU>

#include "solvers/problem/grain.h"

namespace quoin {
namespace {

template <int D>
void refresh_link(Problem& problem, int index, std::span<const Vector6> motions,
                  std::span<char> changed) {
  const Link& link = problem.links[index];
  if (!link.varies) return;
  const LinkMotion<D> motion(link, motions);
  for (int row = link.first_row, point = 0; row < link.end_row(); row += link.rows_per_point) {
    const bool has_changed =
        problem.secants(index, point++, in_space(motion.at(problem.rows[row])),
                        std::span(problem.laws).subspan(row, link.rows_per_point));
    if (!changed.empty()) changed[row] = has_changed ? 1 : 0;
  }
}

}  // namespace

Mobility::Mobility(const Mover& mover) {
  const Vector6 free = mover.free_part(Vector6::Ones());
  linear = free.head<3>() / mover.mass;
  if (free.tail<3>().all()) {
    angular = mover.inertia.inverse();
    return;
  }
  const Matrix3 turning = free.tail<3>().asDiagonal();
  const Matrix3 held = mover.inertia(2, 2) * (Matrix3::Identity() - turning);
  angular = turning * (turning * mover.inertia * turning + held).inverse();
}

void Solution::set_along(const Solution& start, double length, const Solution& change) {
  for (std::size_t i = 0; i < motions.size(); ++i) {
    motions[i] = start.motions[i] + length * change.motions[i];
  }
  in_parallel(forces.size(), 8 * problem_grain,
              [&](int i) { forces[i] = start.forces[i] + length * change.forces[i]; });
}

void refresh_laws(Problem& problem, std::span<const Vector6> motions, std::span<char> changed) {
  for (const auto& mesh : problem.meshes) mesh->refresh(motions);
  if (std::ranges::none_of(problem.links, &Link::varies)) return;
  in_dimension(problem.dimension, [&](auto d) {
    in_parallel(problem.links.size(), problem_grain,
                [&](int link) { refresh_link<d>(problem, link, motions, changed); });
  });
}

void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::vector<Vector6>& sums) {
  std::vector<LinkForce> totals(problem.links.size());
  in_parallel(totals.size(), problem_grain, [&](int at) {
    LinkForce total;
    for (int index = problem.links[at].first_row; index < problem.links[at].end_row(); ++index) {
      total.add<3>(problem.rows[index], forces[index]);
    }
    totals[at] = total;
  });
  sum_forces(problem, forces, totals, sums);
}

void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::span<const LinkForce> totals, std::vector<Vector6>& sums) {
  sums.resize(problem.movers.size());
  for (std::size_t body = 0; body < sums.size(); ++body) sums[body] = problem.movers[body].load;
  for (std::size_t at = 0; at < totals.size(); ++at) {
    const Link& link = problem.links[at];
    sums[link.a] += totals[at].wrench(link.arm_a);
    sums[link.b] -= totals[at].wrench(link.arm_b);
    for (int index = link.first_row; index < link.end_row() && !link.nodes.empty(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3 force = row.to_world(forces[index]);
      for (std::size_t i = 0; i < link.nodes.size(); ++i) {
        sums[link.nodes[i]].head<3>() -= row.weights[i] * force;
      }
    }
  }
  for (const auto& mesh : problem.meshes) {
    for (int i = 0; i < mesh->node_count(); ++i) {
      sums[mesh->first_node() + i].head<3>() -= mesh->forces()[i];
    }
  }
}

}  // namespace quoin
