#pragma once

#include <algorithm>

namespace quoin {

/// Whether a sweep starts from where the last one ended, or from beyond that.
enum class Pace { plain, accelerated };

/// Nesterov's momentum across sweeps. A plain sweep passes a load on by one joint, so a wall's sway
/// takes hundreds of them. Repeating most of the last change crosses the wall in far fewer.
///
/// Over-relaxing each row instead made collapses slower, and conjugate directions gained less.
class Nesterov {
 public:
  /// Friction has no potential to descend, so a change that grows is the only sign of overshoot.
  double momentum_after(double change) {
    const bool overshot = change >= 2 * least_change_;
    run_ = overshot ? 0 : run_ + 1;
    least_change_ = overshot ? change : std::min(least_change_, change);
    return run_ / (run_ + 2.0);
  }

 private:
  int run_ = 0;  ///< sweeps since the last overshoot
  double least_change_ = 0;
};

/// Momentum can hold a few joints in a cycle of stick and slip, which plain sweeps break. So in a
/// long solve the two paces take turns, and the turns grow.
class PaceTurns {
 public:
  Pace pace() const { return pace_; }

  /// Returns whether the pace changes after this many sweeps.
  bool changes_at(long sweeps) {
    if (static_cast<double>(sweeps) <= end_) return false;
    pace_ = pace_ == Pace::plain ? Pace::accelerated : Pace::plain;
    length_ *= 1.2;
    end_ += pace_ == Pace::plain ? 0.5 * length_ : length_;
    return true;
  }

 private:
  Pace pace_ = Pace::accelerated;
  double length_ = 100;
  double end_ = length_;
};

}  // namespace quoin
