#pragma once

#include "solvers/stepping/landing.h"
#include "solvers/stepping/stepper.h"

namespace quoin {

/// Moreau–Jean steps: the θ-method on velocities and impulses, with the joints linearised where the
/// bodies would be after (1 - θ) of the step at their old velocities.
class DynamicStepper final : public Stepper {
 public:
  /// Whether the motion itself is wanted, or only whether the structure comes to rest.
  enum class Aim { motion, rest };

  DynamicStepper(Workspace& workspace, const Stage& stage, Aim aim = Aim::motion)
      : Stepper(workspace, stage), aim_(aim) {}

  void carry(Checkpoint& checkpoint) override {
    Stepper::carry(checkpoint);
    checkpoint.value("stepper/failed_length", failed_length_);
    checkpoint.value("stepper/cut_length", cut_length_);
    longer_steps_.carry(checkpoint, "stepper/longer_steps");
  }

 private:
  Verdict step(double to, bool last_resort) override;
  double longest_step(double to) override;
  double shortest_step() const override { return loading_.stage().step / 1000; }

  void set_movers(double to);
  void set_meshes(const Scheme& scheme);
  Attempt solve(const Scheme& scheme, double reach, bool last_resort);

  Aim aim_;
  double failed_length_ = 0;      ///< of a step that did not converge, until one as long does
  double cut_length_ = infinity;  ///< half the last such step
  BackOff longer_steps_;          ///< than that, since each failure costs as much as many steps
  std::vector<Vector6> driven_;
  std::vector<Vector6> loads_;
  std::vector<Vector6> start_velocities_;  ///< with the driven ones as this step imposes them
  std::vector<Pose> poses_;
  Landing landing_{work_};
};

}  // namespace quoin
