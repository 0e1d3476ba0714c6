#pragma once

#include "solvers/stepping/workspace.h"

namespace quoin {

/// The movers at the end of a dynamic step that has been solved, and the energy that they account
/// for. The state stays as it was.
class Landing {
 public:
  explicit Landing(const Workspace& work) : work_(work) {}

  /// Takes `poses` from where the step was linearised to its end. `start_velocities` have the
  /// driven ones as the step imposes them.
  void find(std::span<const Vector6> start_velocities, std::span<Pose> poses);

  std::vector<Vector6> velocities;
  std::vector<Vector6> reactions;
  /// The step's external work, the kinetic energy at its end, and as `impact` what a θ above one
  /// half has damped.
  Energy energy;
  double strain_work = 0;  ///< on the elements

 private:
  Energy land_block(int index, const Vector6& start_velocity, Pose& pose);
  void land_mesh(const DeformingBody& mesh, std::span<const Vector6> start_velocities,
                 std::span<Pose> poses);

  const Workspace& work_;
  std::vector<Vector6> moved_;   ///< each node's motion over the step
  std::vector<Vector6> gained_;  ///< and its change of velocity
};

}  // namespace quoin
