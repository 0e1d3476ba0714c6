#pragma once

#include "solvers/checkpoint/checkpoint.h"
#include "solvers/outcome.h"
#include "solvers/state.h"

namespace quoin {

/// Says after which steps a checkpoint falls. It counts work and never reads the clock, so every
/// run of a scene has the same ones.
class CheckpointSchedule {
 public:
  /// Takes each recorded step in turn.
  bool is_due(const State& state, const Effort& effort);

  /// Starts the next interval.
  void mark() { work_at_checkpoint_ = work_; }

  /// At a checkpoint.
  void carry(Checkpoint& checkpoint);

 private:
  Effort counted_;
  double work_ = 0;  ///< in sweeps of one point, which take some 10 ns each
  double work_at_checkpoint_ = 0;
};

}  // namespace quoin
