#pragma once

#include "solvers/back_off.h"
#include "solvers/methods.h"

namespace quoin {

/// Solves the dynamic steps of rigid blocks whose laws do not vary.
///
/// Sweeps settle each joint with its neighbours, and a Newton step carries a load across the whole
/// structure. While it is cheap, a solve goes on to still any sway that the residual does not show.
class CorrectedSweeps {
 public:
  explicit CorrectedSweeps(Methods& methods) : methods_(methods) {}

  void solve(Task& task);

  void carry(Checkpoint& checkpoint) {
    checkpoint.value("solver/last_corrected_sweeps", last_sweeps_);
    corrections_.carry(checkpoint, "solver/corrections");
    repeats_.carry(checkpoint, "solver/repeats");
    hand_overs_.carry(checkpoint, "solver/hand_overs");
  }

 private:
  bool repeat_correction(Task& task);
  void sweep_and_correct(Task& task, bool may_correct, bool is_hasty);
  bool correct(Task& task, double sway, long sweeps, Pace pace);
  bool hand_over(Task& task);

  Methods& methods_;
  Solution kept_;         ///< to go back to
  long last_sweeps_ = 0;  ///< of the last solve, unless that met its aim
  BackOff corrections_;
  BackOff repeats_;
  BackOff hand_overs_;
};

}  // namespace quoin
