#include "solvers/problem/residual.h"

#include <cmath>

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

void ResidualMeter::find_scales(const Problem& problem, const Solution& solution) {
  scales_.resize(problem.movers.size());
  largest_force_ = problem.largest_force;
  for (std::size_t body = 0; body < scales_.size(); ++body) {
    const Mover& mover = problem.movers[body];
    scales_[body] = mover.free.any() ? mover.magnitude(mover.load) : 0;
    largest_force_ = std::max(largest_force_, scales_[body]);
  }
  for (const Link& link : problem.links) {
    double squared = 0;
    for (int row = link.first_row; row < link.end_row(); ++row) {
      squared = std::max(squared, solution.forces[row].squaredNorm());
    }
    const double force = std::sqrt(squared);
    scales_[link.a] = std::max(scales_[link.a], force);
    scales_[link.b] = std::max(scales_[link.b], force);
    largest_force_ = std::max(largest_force_, force);
  }
  for (std::size_t body = 0; body < scales_.size(); ++body) {
    scales_[body] += least_share * largest_force_ + problem.movers[body].least_scale;
  }
}

Residual ResidualMeter::measure(const Problem& problem, const Solution& solution) {
  find_scales(problem, solution);
  Residual residual{.error = 0};

  link_errors_.clear();
  for (const Link& link : problem.links) {
    double squared = 0;
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Vector3& force = solution.forces[index];
      const Vector3 q =
          row.axes * relative_motion(link, row, solution.motions) + row.reference * force;
      const Vector3 error = force - respond(problem.laws[index], q, row.reference).force;
      squared = std::max(error.squaredNorm(), squared);
    }
    const bool a_moves = problem.movers[link.a].free.any();
    const double scale = a_moves == problem.movers[link.b].free.any()
                             ? std::min(scales_[link.a], scales_[link.b])
                             : scales_[a_moves ? link.a : link.b];
    link_errors_.push_back(relative_error(std::sqrt(squared), scale, problem.noise));
    residual.error = std::max(residual.error, link_errors_.back());
  }

  sum_forces(problem, solution.forces, sums_);
  for (std::size_t body = 0; body < scales_.size(); ++body) {
    const Mover& mover = problem.movers[body];
    const auto share_of = [&](const Vector6& wrench) {
      return relative_error(mover.magnitude(mover.free_part(wrench)), scales_[body], problem.noise);
    };
    const Vector6 inertia = mover.inertia_force(solution.motions[body]);
    residual.error = std::max(residual.error, share_of(sums_[body] - inertia));
    residual.inertia = std::max(residual.inertia, share_of(inertia));
  }
  return residual;
}

}  // namespace quoin
