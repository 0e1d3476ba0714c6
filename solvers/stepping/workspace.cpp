#include "solvers/stepping/workspace.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solvers/continuum/node_sums.h"

namespace quoin {
namespace {

/// The movers and the meshes, which stay for the whole run.
Problem bare_problem(const Model& model) {
  Problem problem{.dimension = model.dimension};
  for (const Dofs free : model.free_dofs()) {
    const Body& body = model.bodies[model.owner(static_cast<int>(problem.movers.size()))];
    problem.movers.push_back({.free = free, .size = body.shape->size});
  }
  for (int index = 0; index < std::ssize(model.bodies); ++index) {
    const Body& body = model.bodies[index];
    if (body.solid) problem.meshes.push_back(DeformingBody::make(body, index));
  }
  return problem;
}

}  // namespace

Workspace::Workspace(const Model& of, const SolverSettings& with, Contacts contacts)
    : model(of),
      settings(with),
      state{.gravity = of.gravity, .contacts = std::move(contacts)},
      problem(bare_problem(of)),
      assembly(of, state, problem),
      update(of, assembly, problem),
      solver(with, problem, effort) {
  const int count = model.mover_count();
  state.poses.resize(count);
  state.loads.assign(count, Vector6::Zero());
  state.reactions.assign(count, Vector6::Zero());
  for (int index = 0; index < count; ++index) {
    const Body& body = model.bodies[model.owner(index)];
    smallest_size = std::min(smallest_size, body.shape->size);
    Vector6 velocity = body.initial_velocity;
    if (index >= std::ssize(model.bodies)) {
      velocity.head<3>() +=
          velocity.tail<3>().cross(body.solid->mesh.nodes[index - body.first_node]);
    }
    state.velocities.push_back(problem.movers[index].free_part(velocity));
  }
  for (int index = 0; index < std::ssize(model.bodies); ++index) {
    const Body& body = model.bodies[index];
    state.energy.kinetic += kinetic_energy(body, Pose(), state.velocities[index]);
    if (!body.solid) continue;
    state.energy.kinetic += 0.5 * mass_product(body, state.velocities, state.velocities);
    state.solids.resize(model.bodies.size());
    state.solids[index] = SolidState(*body.solid);
  }
  state.energy.external = state.energy.kinetic;
  sum_up_nodes(model, state);
}

void Workspace::set_free(const Loading& loading) {
  for (int i = 0; i < std::ssize(problem.movers); ++i) problem.movers[i].free = loading.free(i);
  for (const auto& mesh : problem.meshes) {
    problem.movers[mesh->index()].deforms =
        std::ranges::any_of(mesh->body().nodes_in(std::span(problem.movers)), &Mover::moves);
  }
}

double Workspace::travel(std::size_t mover, const Vector6& motion) const {
  return mover < model.bodies.size() ? quoin::travel(model.bodies[mover], motion)
                                     : motion.head<3>().norm();
}

bool Workspace::improve_guess(const Goal& goal) {
  const Solution guess = solution;
  const bool converged = solver.solve(problem, solution, goal, 1000).converged;
  if (!converged) solution = guess;
  return converged;
}

StepEnergy Workspace::prepare(std::span<const Pose> poses, Prospect prospect) {
  StepEnergy energy = update.prepare(state.contacts, solution, poses, prospect);
  for (const auto& mesh : problem.meshes) mesh->finish(solution.motions, energy);
  return energy;
}

void Workspace::accept(std::vector<Pose>& poses, const StepEnergy& energy, double residual) {
  update.apply(state.contacts);
  for (const auto& mesh : problem.meshes) mesh->elements().apply(state.solids[mesh->index()]);
  state.poses.swap(poses);
  for (std::size_t body = 0; body < state.loads.size(); ++body) {
    state.loads[body] = problem.movers[body].load;
  }
  sum_up_nodes(model, state);
  state.energy.elastic = energy.elastic;
  state.energy.fracture += energy.fracture;
  state.energy.friction += energy.friction;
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
