#include "solvers/stepping/references.h"

#include <algorithm>
#include <cmath>

#include "solvers/problem/grain.h"

namespace quoin {
namespace {

/// `stiffness_of(link, springs)` gives a row's stiffness from that of its springs, which may be 0.
template <class Stiffness>
void set_references(Workspace& work, double least_stiffest, const Stiffness& stiffness_of) {
  Problem& problem = work.problem;
  const double stiffest = largest_in_parallel(problem.links.size(), problem_grain, [&](int index) {
    const Link& link = problem.links[index];
    const Joint& joint = work.state.contacts.joints()[index];
    const double per_area = work.assembly.stiffness(joint);
    Row* row = problem.rows.data() + link.first_row;
    double most = 0;
    for (const ContactPoint& point : joint.points) {
      const double stiffness = stiffness_of(link, per_area > 0 ? per_area * point.area : 0);
      for (int k = 0; k < link.rows_per_point; ++k) row++->reference = 1 / stiffness;
      most = std::max(most, stiffness);
    }
    return most;
  });
  for (const auto& mesh : problem.meshes) {
    least_stiffest = std::max(least_stiffest, mesh->body().node_stiffness());
  }
  problem.noise = 1e-15 * work.smallest_size * std::max(stiffest, least_stiffest);
}

/// Newton's method works best on rigid rows when their motions and forces weigh about the same.
double stiffness_in_motion(std::span<const Vector3> forces, double load, double travel) {
  double squared = 0;
  for (const Vector3& force : forces) squared += force.squaredNorm();
  if (squared == 0 || travel == 0) return infinity;
  const double mean_force = std::sqrt(squared / static_cast<double>(forces.size()));
  return std::max(mean_force, 1e-3 * load) / (20 * travel);
}

/// Over the points that have a spring, and the meshes. It is 0 if there are none.
double mean_stiffness(const Workspace& work) {
  double total = 0;
  double count = 0;
  for (const Joint& joint : work.state.contacts.joints()) {
    const double per_area = work.assembly.stiffness(joint);
    if (per_area == 0) continue;
    for (const ContactPoint& point : joint.points) total += per_area * point.area;
    count += static_cast<double>(joint.points.size());
  }
  for (const auto& mesh : work.problem.meshes) {
    total += mesh->body().node_stiffness();
    count += 1;
  }
  return count > 0 ? total / count : 0;
}

}  // namespace

void set_dynamic_references(Workspace& work) {
  const std::vector<Mover>& movers = work.problem.movers;
  // A light block may carry the heaviest one, so that inertia counts too.
  double heaviest = 0;
  for (const Mover& mover : movers) {
    if (mover.moves()) heaviest = std::max(heaviest, mover.mass);
  }
  const double weight = square(work.assembly.scheme().theta);
  set_references(work, heaviest, [&](const Link& link, double springs) {
    const Mover& a = movers[link.a];
    const Mover& b = movers[link.b];
    const double lighter =
        a.moves() == b.moves() ? std::min(a.mass, b.mass) : (a.moves() ? a : b).mass;
    return std::max({0.25 * lighter, 0.01 * heaviest, weight * springs});
  });
}

Firmness set_static_references(Workspace& work, double travel) {
  Firmness firmness{mean_stiffness(work)};
  double borrowed = firmness.typical;
  if (borrowed == 0) {
    double load = 0;
    for (const Mover& mover : work.problem.movers) {
      load += mover.magnitude(mover.free_part(mover.load));
    }
    load = std::max(load, work.problem.largest_force);
    firmness = {(load > 0 ? load : 1) / (1e-4 * work.smallest_size), true};
    borrowed = std::min(firmness.typical, stiffness_in_motion(work.solution.forces, load, travel));
  }
  set_references(work, firmness.typical, [&](const Link& /*link*/, double springs) {
    return springs > 0 ? springs : borrowed;
  });
  return firmness;
}

}  // namespace quoin
