#pragma once

#include "solvers/stepping/loading.h"
#include "solvers/stepping/workspace.h"

namespace quoin {

/// Takes the state through one stage, cutting its steps where it must.
class Stepper {
 public:
  Stepper(Workspace& workspace, const Stage& stage)
      : work_(workspace), loading_(workspace.model, stage, workspace.state), length_(stage.step) {}
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  /// Advances to a time of the stage, through every turning point on the way.
  Status advance(double to);

  /// How far the stage has come, and the joints that stopped it if any did.
  double time() const { return time_; }
  const std::vector<JointFinding>& findings() const { return findings_; }

  /// What a stepper that is built anew at a checkpoint takes over from this one.
  virtual void carry(Checkpoint& checkpoint) {
    checkpoint.value("stage/time", time_);
    checkpoint.value("stepper/length", length_);
    loading_.carry(checkpoint);
  }

 protected:
  enum class Verdict { accepted, too_long, collapsed, not_converged };

  /// Tries one step from time() to `to`. Only an accepted step changes the state. If `last_resort`
  /// is set, the step cannot be cut any further.
  virtual Verdict step(double to, bool last_resort) = 0;

  /// Shortens a step to `to` so that no body is known to move too far in it.
  virtual double longest_step(double to) = 0;

  /// How short a step may be cut.
  virtual double shortest_step() const = 0;

  virtual void on_turning_point() {}

  Workspace& work_;
  Loading loading_;
  std::vector<JointFinding> findings_;

 private:
  double time_ = 0;
  double length_;
};

}  // namespace quoin
