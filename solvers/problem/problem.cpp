#include "solvers/problem/problem.h"

#include <Eigen/LU>

#include "solvers/problem/grain.h"

namespace quoin {

Mobility::Mobility(const Mover& mover) {
  const Vector6 free = mover.free_part(Vector6::Ones());
  linear = free.head<3>() / mover.mass;
  const Matrix3 turning = free.tail<3>().asDiagonal();
  const Matrix3 held = mover.inertia(2, 2) * (Matrix3::Identity() - turning);
  angular = turning * (turning * mover.inertia * turning + held).inverse();
}

void refresh_laws(Problem& problem, std::span<const Vector6> motions) {
  for (const auto& mesh : problem.meshes) mesh->refresh(motions);
  for (int index = 0; index < std::ssize(problem.links); ++index) {
    const Link& link = problem.links[index];
    if (!link.varies) continue;
    for (int row = link.first_row, point = 0; row < link.end_row(); row += link.rows_per_point) {
      problem.secants(index, point++, relative_motion(link, problem.rows[row], motions),
                      std::span(problem.laws).subspan(row, link.rows_per_point));
    }
  }
}

void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::vector<Vector6>& sums) {
  sums.resize(problem.movers.size());
  for (std::size_t body = 0; body < sums.size(); ++body) sums[body] = problem.movers[body].load;
  struct LinkSum {
    Vector3 force = Vector3::Zero();
    Vector3 moment_a = Vector3::Zero();
    Vector3 moment_b = Vector3::Zero();
  };
  std::vector<LinkSum> link_sums(problem.links.size());
  in_parallel(link_sums.size(), problem_grain, [&](int at) {
    LinkSum sum;
    for (int index = problem.links[at].first_row; index < problem.links[at].end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3 force = row.axes.transpose() * forces[index];
      sum.force += force;
      sum.moment_a += row.arm_a.cross(force);
      sum.moment_b += row.arm_b.cross(force);
    }
    link_sums[at] = sum;
  });
  for (std::size_t at = 0; at < link_sums.size(); ++at) {
    const Link& link = problem.links[at];
    sums[link.a].head<3>() += link_sums[at].force;
    sums[link.a].tail<3>() += link_sums[at].moment_a;
    sums[link.b].head<3>() -= link_sums[at].force;
    sums[link.b].tail<3>() -= link_sums[at].moment_b;
    for (int index = link.first_row; index < link.end_row() && !link.nodes.empty(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3 force = row.axes.transpose() * forces[index];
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
