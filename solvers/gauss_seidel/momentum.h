#pragma once

#include <algorithm>
#include <utility>

#include "solvers/gauss_seidel/gauss_seidel.h"
#include "solvers/gauss_seidel/lanes.h"

namespace quoin {

/// Nesterov's momentum across sweeps. A plain sweep passes a load on by one joint, so a wall's sway
/// takes hundreds of them. Repeating most of the last change crosses the wall in far fewer.
///
/// Over-relaxing each row instead made collapses slower, and conjugate directions gained less.
template <int D>
class Momentum {
 public:
  void set_pace(Pace pace) {
    pace_ = pace;
    has_trend_ = false;
  }

  /// Call before each sweep. It carries the motions on; the sweep does so for the forces.
  void carry_on(SweepData<D>& data) {
    data.momentum = 0;
    if (pace_ == Pace::plain) return;
    if (!std::exchange(has_trend_, true)) {
      last_motions_ = data.motions;
      least_change_ = 0;
      return;
    }
    data.momentum = gather_speed(total_change(data));
    for (std::size_t body = 0; body < last_motions_.size(); ++body) {
      for (int i = 0; i < dof_count<D>; ++i) {
        double& motion = data.motions[body][i];
        motion += data.momentum * (motion - std::exchange(last_motions_[body][i], motion));
      }
    }
  }

 private:
  /// Friction has no potential to descend, so a change that grows is the only sign of overshoot.
  double gather_speed(double change) {
    const bool overshot = change >= 2 * least_change_;
    run_ = overshot ? 0 : run_ + 1;
    least_change_ = overshot ? change : std::min(least_change_, change);
    return run_ / (run_ + 2.0);
  }

  static double total_change(const SweepData<D>& data) {
    Lanes sums{};
    for (const Lanes& change : data.changes) {
      for (int lane = 0; lane < lane_count; ++lane) sums[lane] += change[lane];
    }
    double total = 0;
    for (const double sum : sums.lane) total += sum;
    return total;
  }

  Pace pace_ = Pace::plain;
  bool has_trend_ = false;
  int run_ = 0;  ///< sweeps since the last overshoot
  double least_change_ = 0;
  std::vector<BodyMotion<D>> last_motions_;
};

}  // namespace quoin
