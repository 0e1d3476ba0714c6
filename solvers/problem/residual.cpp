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
  struct Works {
    double moving;
    double loaded;

    void operator+=(const Works& other) { *this = {moving + other.moving, loaded + other.loaded}; }
  };
  const auto [moving, loaded] =
      tally_in_parallel<Works>(problem.movers.size(), problem_grain, [&](int body, Works& works) {
        const Mover& mover = problem.movers[body];
        const Vector6 motion = mover.free_part(solution.motions[body]);
        works += {motion.dot(mover.inertia_force(mover.rest + motion)),
                  mover.squared_magnitude(mover.free_part(mover.load)) / mover.mass};
      });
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
  for (std::size_t at = 0; at < misfit_.link_forces.size(); ++at) {
    const Link& link = problem.links[at];
    const double force = misfit_.link_forces[at];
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
    unbalance += misfit_.unbalance[node].head<3>().norm();
    drag += free.cwiseProduct(inertia).norm();
  }
  const double scale = mesh_scales_[index] + scales_[mesh.index()];
  const double noise = problem.noise * mesh.node_count();
  residual.error = std::max(residual.error, relative_error(unbalance, scale, noise));
  residual.inertia = std::max(residual.inertia, relative_error(drag, scale, noise));
}

/// By virtual work, a joint's error moves the loads by its share of them: its force over theirs. So
/// the drift is the work of the forces on the errors, over that of the loads in a free fall.
struct ResidualMeter::Tally {
  Largest error;
  Largest inertia;
  double work = 0;
  double free_work = 0;

  void operator+=(const Tally& other) {
    error += other.error;
    inertia += other.inertia;
    work += other.work;
    free_work += other.free_work;
  }
};

void ResidualMeter::measure_link(const Problem& problem, int at, Tally& tally) {
  const Link& link = problem.links[at];
  const bool a_moves = problem.movers[link.a].moves();
  const double scale = a_moves == problem.movers[link.b].moves()
                           ? std::min(scales_[link.a], scales_[link.b])
                           : scales_[a_moves ? link.a : link.b];
  link_errors_[at] = relative_error(misfit_.link_errors[at], scale, problem.noise);
  tally.error += {link_errors_[at]};

  const double force = misfit_.link_forces[at];
  if (!problem.may_drift || force == 0) return;
  const double error = std::max(0.0, misfit_.link_errors[at] - problem.noise);
  tally.work += link.row_count * force * error * problem.rows[link.first_row].reference;
  tally.free_work +=
      link.row_count * square(force) * problem.laws[link.first_row].compression_compliance;
}

void ResidualMeter::measure_body(const Problem& problem, const Solution& solution, int body,
                                 Tally& tally) const {
  const Mover& mover = problem.movers[body];
  if (mover.free.none()) return;
  const auto share_of = [&](const Vector6& wrench) {
    return relative_error(mover.magnitude(wrench), scales_[body], problem.noise);
  };
  const Vector6 inertia = mover.free_part(mover.inertia_force(solution.motions[body]));
  tally.error += {share_of(misfit_.unbalance[body])};
  tally.inertia += {share_of(inertia)};

  if (!problem.may_drift) return;
  tally.free_work += (mover.squared_magnitude(mover.free_part(mover.load)) +
                      mover.squared_magnitude(inertia) + square(mover.least_scale)) /
                     mover.mass;
}

Residual ResidualMeter::measure(const Problem& problem, const Solution& solution) {
  misfit_.find(problem, solution);
  link_errors_.resize(problem.links.size());
  find_scales(problem);
  auto total =
      tally_in_parallel<Tally>(link_errors_.size(), problem_grain,
                               [&](int at, Tally& tally) { measure_link(problem, at, tally); });
  total += tally_in_parallel<Tally>(scales_.size(), problem_grain, [&](int body, Tally& tally) {
    measure_body(problem, solution, body, tally);
  });

  Residual residual{total.error.value, total.inertia.value};
  for (std::size_t mesh = 0; mesh < mesh_scales_.size(); ++mesh) {
    measure_mesh(problem, solution, mesh, residual);
  }
  // Forces that are locked in may dwarf every load, and must not ask for the impossible.
  if (total.free_work > 0) {
    residual.drift = std::min(total.work / total.free_work, 1e4 * residual.error);
  }
  return residual;
}

}  // namespace quoin
