#include "solvers/stepping/stepper.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace quoin {

Status Stepper::advance(double to) {
  // A turning point and a step's end that differ by the rounding alone are one.
  const double instant = 1e-6 * loading_.stage().step;
  bool was_cut = false;
  while (time_ < to) {
    const double turning_point = loading_.next_turning_point(time_ + instant);
    const double stop = turning_point < to - instant ? turning_point : to;
    const double longest = std::min(length_, longest_step(stop));
    const double parts = std::ceil((stop - time_) / longest * (1 - 1e-6));
    const double end = parts > 1 ? time_ + (stop - time_) / parts : stop;

    const Verdict verdict = step(end, end - time_ <= shortest_step());
    if (verdict == Verdict::collapsed) return Status::collapsed;
    if (verdict == Verdict::not_converged) return Status::not_converged;
    if (verdict == Verdict::too_long) {
      length_ = 0.5 * (end - time_);
      was_cut = true;
      continue;
    }
    // What made the step too long lies in its second half, if not in the first.
    if (!std::exchange(was_cut, false)) length_ = std::min(2 * length_, loading_.stage().step);
    time_ = end;
    work_.state.gravity = loading_.gravity(time_);
    if (turning_point < time_ + instant) on_turning_point();
  }
  return Status::completed;
}

}  // namespace quoin
