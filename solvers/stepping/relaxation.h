#pragma once

#include "solvers/stepping/loading.h"
#include "solvers/stepping/references.h"

namespace quoin {

/// Seeks the equilibrium at the end of a quasi-static step.
///
/// Each pass is a Moreau–Jean step from rest with a made-up inertia, which acts as a drag: it holds
/// back what nothing else does, and vanishes as the bodies come to rest. The laws count from the
/// start of the step in every pass, so the answer does not depend on the drag.
class Relaxation {
 public:
  enum class End { at_rest, moving, failed };

  Relaxation(Workspace& workspace, const Loading& loading);

  /// Starts from the state, and guesses that the last step repeats `trend` times. Unless it fails,
  /// it leaves the last pass solved in the workspace.
  End relax(double time, double trend);

  /// Makes the motions found the ones that the next guess repeats.
  void remember() {
    last_motions_ = motions_;
    last_past_peak_ = past_peak_;
  }

  /// How far a body may move in one step.
  double stride() const { return 0.01 * work_.smallest_size; }

  /// Whether no joint has a spring.
  bool is_rigid() const { return firmness_.is_rigid; }

  std::vector<Pose>& poses() { return poses_; }
  const std::vector<Vector6>& motions() const { return motions_; }  ///< over all the passes
  double residual() const { return residual_; }

  void carry(Checkpoint& checkpoint) {
    checkpoint.value("relaxation/drag", drag_);
    checkpoint.value("relaxation/travel", travel_);
    checkpoint.column("relaxation/last_motions", last_motions_);
    if (work_.problem.yields()) checkpoint.value("relaxation/past_peak", last_past_peak_);
  }

  /// Whether sweeps came so close that only rounding can have kept them from the tolerance.
  bool met_rounding() const { return met_rounding_; }

 private:
  void linearise(double time);
  void guess_elastically(const Goal& goal);
  Attempt solve_first_pass(const Goal& goal, long most_iterations);
  void set_drag();
  bool keeps_geometry(std::span<const Vector6> motions, const Goal& goal) const;
  double farthest(std::span<const Vector6> motions) const;

  Workspace& work_;
  const Loading& loading_;
  double drag_;  ///< relative to the joints' stiffness
  Firmness firmness_;
  double travel_ = 0;  ///< about how far a body moves in a step
  int past_peak_ = 0;  ///< for how many steps on end some meshed body has been
  int last_past_peak_ = 0;
  bool met_rounding_ = false;
  std::vector<Pose> poses_;
  std::vector<Vector6> motions_;
  std::vector<Vector6> last_motions_;
  std::vector<Vector6> driven_;
  std::vector<Vector6> loads_;
  Solution start_;
  double residual_ = 0;
};

}  // namespace quoin
