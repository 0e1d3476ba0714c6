#pragma once

#include <functional>
#include <optional>

#include "solvers/stepping/relaxation.h"
#include "solvers/stepping/stepper.h"

namespace quoin {

/// Goes from one equilibrium to the next, in steps short enough for the energy to add up.
class QuasiStaticStepper final : public Stepper {
 public:
  QuasiStaticStepper(Workspace& workspace, const Stage& stage);

  void carry(Checkpoint& checkpoint) override {
    Stepper::carry(checkpoint);
    checkpoint.value("stepper/last_length", last_length_);
    checkpoint.value("stepper/energy_in_sight", energy_in_sight_);
    statics_.carry(checkpoint, "stepper/statics");
    relaxation_.carry(checkpoint);
  }

 private:
  /// The energy of the step that the relaxation has found.
  struct Balance {
    double external;
    /// The work of imposed motions on a rigid assembly. It may all go into lifting a load, which
    /// leaves no other energy to judge the step by.
    double driven;
    StepEnergy joints;

    double lost() const { return external - joints.absorbed(); }
  };

  Verdict step(double to, bool last_resort) override;
  double longest_step(double to) override;
  double shortest_step() const override;
  void on_turning_point() override { last_length_ = infinity; }

  Balance prepare();
  bool is_accurate(const Balance& balance);
  void accept(const Balance& balance, bool snaps, double residual);
  Status creep(double time, Relaxation::End end, const std::function<bool()>& has_fallen);
  void polish(double time);
  Verdict cross_snap(double time, std::optional<Relaxation::End> end, bool last_resort);

  Relaxation relaxation_;
  BackOff statics_;                ///< sits out while only dynamics gets anywhere
  double last_length_ = infinity;  ///< of the last step, or infinite if it says nothing of the next
  std::vector<Vector6> driven_;
  std::vector<Vector6> reactions_;
  double energy_in_sight_ = 0;
};

}  // namespace quoin
