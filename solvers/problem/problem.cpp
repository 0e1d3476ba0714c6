#include "solvers/problem/problem.h"

#include <Eigen/LU>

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
  for (const Link& link : problem.links) {
    Vector3 total = Vector3::Zero();
    Vector3 moment_a = Vector3::Zero();
    Vector3 moment_b = Vector3::Zero();
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3 force = row.axes.transpose() * forces[index];
      total += force;
      moment_a += row.arm_a.cross(force);
      moment_b += row.arm_b.cross(force);
      for (std::size_t i = 0; i < link.nodes.size(); ++i) {
        sums[link.nodes[i]].head<3>() -= row.weights[i] * force;
      }
    }
    sums[link.a].head<3>() += total;
    sums[link.a].tail<3>() += moment_a;
    sums[link.b].head<3>() -= total;
    sums[link.b].tail<3>() -= moment_b;
  }
  for (const auto& mesh : problem.meshes) {
    for (int i = 0; i < mesh->node_count(); ++i) {
      sums[mesh->first_node() + i].head<3>() -= mesh->forces()[i];
    }
  }
}

}  // namespace quoin
