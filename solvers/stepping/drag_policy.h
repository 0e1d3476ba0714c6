#pragma once

// How a relaxation steers its passes.

#include <algorithm>

#include "solvers/contact_solver.h"
#include "solvers/last_gain.h"

namespace quoin {

/// For one attempt at a quasi-static step.
inline constexpr long static_iterations = 2'000'000;

/// How the drag is steered. Newton's cost hardly depends on it, so it can start low and move fast.
/// Sweeps alone slow down as it falls, and do best with many cheap passes.
struct DragPolicy {
  double start;
  double rise;        ///< after a pass that fails
  double floor;       ///< times the drag of that pass, so that it does not fall straight back
  double floor_fade;  ///< with each pass
  int most_failures;
  int most_passes;
  long pass_iterations;
  double (*ease)(long iterations);  ///< after a pass that succeeds
};

inline constexpr DragPolicy newton_drag{.start = 1e-4,
                                        .rise = 30,
                                        .floor = 5,
                                        .floor_fade = 0.7,
                                        .most_failures = 12,
                                        .most_passes = 30,
                                        .pass_iterations = static_iterations,
                                        .ease = [](long /*iterations*/) { return 0.1; }};

inline double ease_for_sweeps(long sweeps) {
  if (sweeps < 30) return 0.7;
  return sweeps < 100 ? 1 : 1.3;
}

inline constexpr DragPolicy sweep_drag{.start = 1,
                                       .rise = 4,
                                       .floor = 2.5,
                                       .floor_fade = 0.98,
                                       .most_failures = 1000,
                                       .most_passes = 100'000,
                                       .pass_iterations = 1000,
                                       .ease = ease_for_sweeps};

inline const DragPolicy& drag_policy(const ContactSolver& solver) {
  return solver.has_global_step() ? newton_drag : sweep_drag;
}

/// Notices passes that get nowhere, as under a tolerance that rounding does not allow.
class Progress {
 public:
  bool has_stalled(long iterations, double residual, bool moves) {
    spent_ += iterations;
    gain_.note(spent_, residual, moves);
    return spent_ > 2 * gain_.time() + 20'000;
  }

 private:
  long spent_ = 0;
  LastGain gain_{0.7};
};

/// A pass may leave errors in proportion to the drag. Those of a heavily loaded joint can shake a
/// light block beside it, whose drag then excuses them for ever. So passes that gain nothing for
/// long are solved more closely.
class Strictness {
 public:
  void review(int pass, double residual, Goal& goal) {
    gain_.note(pass, residual, pass < 20);
    if (pass <= gain_.time() + 100) return;
    goal.inertia_share = std::max(1e-3, 0.4 * goal.inertia_share);
    gain_.postpone(pass);
  }

 private:
  LastGain gain_{0.5};
};

}  // namespace quoin
