#include "solvers/stepping/landing.h"

#include "solvers/continuum/node_sums.h"
#include "solvers/problem/grain.h"

namespace quoin {

void Landing::find(std::span<const Vector6> start_velocities, std::span<Pose> poses) {
  velocities.resize(poses.size());
  reactions.resize(poses.size());
  energy =
      tally_in_parallel<Energy>(work_.model.bodies.size(), problem_grain, [&](int i, Energy& sum) {
        if (!work_.model.bodies[i].solid) sum += land_block(i, start_velocities[i], poses[i]);
      });
  strain_work = 0;
  for (const auto& mesh : work_.problem.meshes) land_mesh(*mesh, start_velocities, poses);
  follow_all_nodes(work_.model, work_.state.poses, poses);
}

Energy Landing::land_block(int index, const Vector6& start_velocity, Pose& pose) {
  const auto [theta, h] = work_.assembly.scheme();
  const Body& body = work_.model.bodies[index];
  const Mover& mover = work_.problem.movers[index];
  const Vector6& motion = work_.solution.motions[index];
  const Vector6 inertia = mover.inertia_force(motion);
  Vector6& reaction = reactions[index] =
      mover.held_part(inertia - work_.solver.meter().sums()[index]);
  Energy share;
  share.external = (mover.load + reaction).dot(theta * motion + (1 - theta) * h * start_velocity);
  share.impact = (theta - 0.5) * inertia.dot(motion - mover.rest);

  if (const Vector6& before = work_.state.velocities[index]; start_velocity != before) {
    const Pose& start = work_.state.poses[index];
    share.external +=
        kinetic_energy(body, start, start_velocity) - kinetic_energy(body, start, before);
    reaction -= mover.held_part(mover.inertia_force(mover.rest + h * (before - start_velocity)));
  }
  velocities[index] = motion / h;
  pose.move(theta * motion);
  share.kinetic = kinetic_energy(body, pose, velocities[index]);
  return share;
}

void Landing::land_mesh(const DeformingBody& mesh, std::span<const Vector6> start_velocities,
                        std::span<Pose> poses) {
  const auto [theta, h] = work_.assembly.scheme();
  const std::vector<Vector6>& old_velocities = work_.state.velocities;
  moved_.resize(poses.size());
  gained_.resize(poses.size());
  for (int node = 0; node < mesh.node_count(); ++node) {
    const int i = mesh.first_node() + node;
    const Mover& mover = work_.problem.movers[i];
    const Vector6& motion = work_.solution.motions[i];
    reactions[i] = mover.held_part(-work_.solver.meter().sums()[i]);
    moved_[i] = theta * motion + (1 - theta) * h * start_velocities[i];
    energy.external += (mover.load + reactions[i]).dot(moved_[i]);
    strain_work += mesh.forces()[node].dot(moved_[i].head<3>());
    velocities[i] = motion / h;
    gained_[i] = velocities[i] - old_velocities[i];
    poses[i].move(theta * motion);
  }
  const Body& body = mesh.body();
  const double before = 0.5 * mass_product(body, old_velocities, old_velocities);
  const double after = 0.5 * mass_product(body, velocities, velocities);
  const double damped = (theta - 0.5) * mass_product(body, gained_, gained_);
  const double on_inertia = mass_product(body, gained_, moved_) / h;
  energy.kinetic += after;
  energy.impact += damped;
  // These cancel, unless a driven node has been jolted to its new speed.
  energy.external += after - before + damped - on_inertia;
  strain_work -= on_inertia;
}

}  // namespace quoin
