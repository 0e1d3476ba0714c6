#include "solvers/stepping/workspace.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace quoin {

Workspace::Workspace(const Model& of, const SolverSettings& with)
    : model(of),
      settings(with),
      state{.gravity = of.gravity, .contacts = Contacts(of)},
      assembly(of, state, problem),
      update(of, assembly, problem),
      solver(of.dimension, with, effort) {
  const std::size_t count = model.bodies.size();
  state.poses.resize(count);
  state.loads.assign(count, Vector6::Zero());
  state.reactions.assign(count, Vector6::Zero());
  for (const Body& body : model.bodies) {
    smallest_size = std::min(smallest_size, body.shape->size);
    const Mover& mover = problem.movers.emplace_back(
        Mover{.free = dofs_in(model.dimension) & ~body.fixed, .size = body.shape->size});
    state.velocities.push_back(mover.free_part(body.initial_velocity));
    state.energy.kinetic += kinetic_energy(body, Pose(), state.velocities.back());
  }
  state.energy.external = state.energy.kinetic;
}

void Workspace::accept(std::vector<Pose>& poses, const JointEnergy& joints, double residual) {
  update.apply(state.contacts);
  state.poses.swap(poses);
  for (std::size_t body = 0; body < state.loads.size(); ++body) {
    state.loads[body] = problem.movers[body].load;
  }
  state.energy.elastic = joints.elastic;
  state.energy.fracture += joints.fracture;
  state.energy.friction += joints.friction;
  peak_energy = energy_scale();
  problem.largest_force = solver.meter().largest_force();
  effort.worst_residual = std::max(effort.worst_residual, residual);
  ++effort.substeps;
}

void Workspace::stop_bodies() {
  std::ranges::fill(state.velocities, Vector6::Zero());
  state.energy.impact += std::exchange(state.energy.kinetic, 0);
}

std::vector<JointFinding> Workspace::unconverged_joints() const {
  const std::vector<double>& errors = solver.meter().link_errors();
  std::vector<std::size_t> order(std::min(errors.size(), state.contacts.joints().size()));
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t link) { return errors[link]; });

  std::vector<JointFinding> findings;
  for (const std::size_t link : order) {
    if (findings.size() == 5 || errors[link] < 0.1 * errors[order.front()]) break;
    const Joint& joint = state.contacts.joints()[link];
    findings.push_back({JointFinding::Kind::unconverged, joint.a, joint.b, centre_of(joint)});
  }
  return findings;
}

double Workspace::energy_scale() const {
  const Energy& energy = state.energy;
  return std::max(peak_energy, energy.kinetic + energy.elastic + energy.fracture + energy.friction +
                                   energy.impact);
}

Vector3 centre_of(const Joint& joint) {
  Vector3 moment = Vector3::Zero();
  double area = 0;
  for (const ContactPoint& point : joint.points) {
    moment += point.area * point.position;
    area += point.area;
  }
  return moment / area;
}

}  // namespace quoin
