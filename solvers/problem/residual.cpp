#include "solvers/problem/residual.h"

#include <cmath>

#include "solvers/problem/grain.h"

namespace quoin {
namespace {

/// A body that carries next to nothing is judged against this share of the run's largest force.
constexpr double least_share = 1e-4;

double relative_error(double error, double scale, double noise) {
  if (!std::isfinite(error)) return infinity;
  return error > noise ? (error - noise) / scale : 0;
}

}  // namespace

double unrest(const Problem& problem, const Solution& solution) {
  double moving = 0;
  double loaded = 0;
  for (std::size_t body = 0; body < problem.movers.size(); ++body) {
    const Mover& mover = problem.movers[body];
    const Vector6 motion = mover.free_part(solution.motions[body]);
    moving += motion.dot(mover.inertia_force(mover.rest + motion));
    loaded += square(mover.magnitude(mover.free_part(mover.load))) / mover.mass;
  }
  return loaded > 0 ? std::sqrt(moving / loaded) : 0;
}

void ResidualMeter::find_scales(const Problem& problem) {
  scales_.resize(problem.meshes.empty() ? problem.movers.size()
                                        : problem.meshes.front()->first_node());
  largest_force_ = problem.largest_force;
  for (std::size_t body = 0; body < scales_.size(); ++body) {
    const Mover& mover = problem.movers[body];
    scales_[body] = mover.free.any() ? mover.magnitude(mover.load) : 0;
    largest_force_ = std::max(largest_force_, scales_[body]);
  }
  for (std::size_t at = 0; at < link_forces_.size(); ++at) {
    const Link& link = problem.links[at];
    const double force = link_forces_[at];
    scales_[link.a] = std::max(scales_[link.a], force);
    scales_[link.b] = std::max(scales_[link.b], force);
    largest_force_ = std::max(largest_force_, force);
  }
  mesh_scales_.clear();
  for (const auto& mesh : problem.meshes) {
    double sum = 0;
    for (const Vector3& force : mesh->forces()) sum += force.norm();
    mesh_scales_.push_back(0.5 * sum);
    largest_force_ = std::max(largest_force_, mesh_scales_.back());
  }
  for (std::size_t body = 0; body < scales_.size(); ++body) {
    scales_[body] += least_share * largest_force_ + problem.movers[body].least_scale;
  }
}

/// The nodes' errors are added up, so that a finer mesh is held to no less.
void ResidualMeter::measure_mesh(const Problem& problem, const Solution& solution,
                                 std::size_t index, Residual& residual) const {
  const DeformingBody& mesh = *problem.meshes[index];
  double unbalance = 0;
  double drag = 0;
  for (int node = mesh.first_node(); node < mesh.first_node() + mesh.node_count(); ++node) {
    const Mover& mover = problem.movers[node];
    const Vector3 inertia = mover.mass * (solution.motions[node] - mover.rest).head<3>();
    const Vector3 free(mover.free[0] ? 1 : 0, mover.free[1] ? 1 : 0, mover.free[2] ? 1 : 0);
    unbalance += free.cwiseProduct(sums_[node].head<3>() - inertia).norm();
    drag += free.cwiseProduct(inertia).norm();
  }
  const double scale = mesh_scales_[index] + scales_[mesh.index()];
  const double noise = problem.noise * mesh.node_count();
  residual.error = std::max(residual.error, relative_error(unbalance, scale, noise));
  residual.inertia = std::max(residual.inertia, relative_error(drag, scale, noise));
}

/// Finds each link's largest force and largest error, in N.
void ResidualMeter::measure_links(const Problem& problem, const Solution& solution) {
  link_errors_.resize(problem.links.size());
  link_forces_.resize(problem.links.size());
  in_parallel(problem.links.size(), problem_grain, [&](int at) {
    const Link& link = problem.links[at];
    double squared_error = 0;
    double squared_force = 0;
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      const Vector3 q =
          row.axes * relative_motion(link, row, solution.motions) + row.reference * force;
      const Vector3 error = force - respond(problem.laws[index], q, row.reference).force;
      squared_error = std::max(error.squaredNorm(), squared_error);
      squared_force = std::max(squared_force, force.squaredNorm());
    }
    link_errors_[at] = std::sqrt(squared_error);
    link_forces_[at] = std::sqrt(squared_force);
  });
}

Residual ResidualMeter::measure(const Problem& problem, const Solution& solution) {
  measure_links(problem, solution);
  find_scales(problem);
  Residual residual{.error = 0};
  for (std::size_t at = 0; at < link_errors_.size(); ++at) {
    const Link& link = problem.links[at];
    const bool a_moves = problem.movers[link.a].moves();
    const double scale = a_moves == problem.movers[link.b].moves()
                             ? std::min(scales_[link.a], scales_[link.b])
                             : scales_[a_moves ? link.a : link.b];
    link_errors_[at] = relative_error(link_errors_[at], scale, problem.noise);
    residual.error = std::max(residual.error, link_errors_[at]);
  }

  sum_forces(problem, solution.forces, sums_);
  body_residuals_.resize(scales_.size());
  in_parallel(scales_.size(), problem_grain, [&](int body) {
    const Mover& mover = problem.movers[body];
    const auto share_of = [&](const Vector6& wrench) {
      return relative_error(mover.magnitude(mover.free_part(wrench)), scales_[body], problem.noise);
    };
    const Vector6 inertia = mover.inertia_force(solution.motions[body]);
    body_residuals_[body] = {share_of(sums_[body] - inertia), share_of(inertia)};
  });
  for (const Residual& body : body_residuals_) {
    residual = {std::max(residual.error, body.error), std::max(residual.inertia, body.inertia)};
  }
  for (std::size_t mesh = 0; mesh < mesh_scales_.size(); ++mesh) {
    measure_mesh(problem, solution, mesh, residual);
  }
  return residual;
}

}  // namespace quoin
