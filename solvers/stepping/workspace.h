#pragma once

#include <vector>

#include "solvers/contact_solver.h"
#include "solvers/stepping/joint_update.h"
#include "solvers/stepping/loading.h"

namespace quoin {

/// A run's state, and the machinery that the dynamic and the quasi-static steppers share.
struct Workspace {
  Workspace(const Model& of, const SolverSettings& with, Contacts contacts);

  /// Gives each mover its freedom for a stage.
  void set_free(const Loading& loading);

  /// A bound on how far any point of a mover moves, and the size of the body that it is part of.
  double travel(std::size_t mover, const Vector6& motion) const;
  double size(std::size_t mover) const { return problem.movers[mover].size; }

  /// Solves the problem, and keeps the solution as it was if that fails. Returns whether it
  /// converged.
  bool improve_guess(const Goal& goal);

  /// Works out what the solution does to the joints and the elements. `poses` are those that it
  /// leads to.
  StepEnergy prepare(std::span<const Pose> poses, Prospect prospect);

  /// Makes the step that has been prepared part of the state. `poses` is left with the old
  /// ones.
  void accept(std::vector<Pose>& poses, const StepEnergy& energy, double residual);

  /// Brings every body to rest, and counts its kinetic energy as lost in impact.
  void stop_bodies();

  /// The joints with the largest errors in the last attempt.
  std::vector<JointFinding> unconverged_joints() const;

  /// The yardstick for errors in the energy: the most that has been in play so far.
  double energy_scale() const;

  const Model& model;
  SolverSettings settings;
  double smallest_size = infinity;  ///< among the bodies
  double peak_energy = 0;
  State state;
  Effort effort;

  Problem problem;
  Solution solution;
  Assembly assembly;
  JointUpdate update;
  ContactSolver solver;
};

Vector3 centre_of(const Joint& joint);

}  // namespace quoin
