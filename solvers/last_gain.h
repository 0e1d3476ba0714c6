#pragma once

#include "contact_laws/algebra.h"

namespace quoin {

/// Remembers when an error last fell below a share of what it was at the gain before. The caller
/// says how time is counted.
class LastGain {
 public:
  explicit LastGain(double share) : share_(share) {}

  /// With `counts`, it is a gain whatever the error.
  void note(long now, double error, bool counts) {
    if (!counts && !(error < share_ * least_)) return;
    least_ = error;
    time_ = now;
  }

  long time() const { return time_; }
  void postpone(long now) { time_ = now; }

 private:
  double share_;
  double least_ = infinity;
  long time_ = 0;
};

}  // namespace quoin
