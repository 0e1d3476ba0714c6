#pragma once

#include <algorithm>

#include "solvers/checkpoint/checkpoint.h"

namespace quoin {

/// Rations a method that may not pay. Each failure in a row doubles the turns that it sits out.
class BackOff {
 public:
  /// Asks for one turn.
  bool allows() {
    if (rest_ == 0) return true;
    --rest_;
    return false;
  }

  void record(bool paid) {
    failures_ = paid ? 0 : std::min(failures_ + 1, 7);
    rest_ = (1 << failures_) / 2;
  }

  void end_rest() { rest_ = 0; }

  void carry(Checkpoint& checkpoint, const std::string& name) {
    checkpoint.value(name + "/failures", failures_);
    checkpoint.value(name + "/rest", rest_);
  }

 private:
  int failures_ = 0;
  int rest_ = 0;
};

}  // namespace quoin
