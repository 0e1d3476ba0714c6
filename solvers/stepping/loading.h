#pragma once

#include <span>
#include <vector>

#include "solvers/checkpoint/checkpoint.h"
#include "solvers/stage.h"
#include "solvers/state.h"

namespace quoin {

/// What a stage applies to the bodies. Times count from the stage's start.
class Loading {
 public:
  Loading(const Model& model, const Stage& stage, const State& start);

  const Stage& stage() const { return stage_; }

  /// The degrees of freedom that are neither fixed nor driven.
  Dofs free(int body) const { return free_[body]; }

  Vector3 gravity(double time) const;

  /// The mean load on each body between two times, which may be equal.
  void loads(double from, double to, std::span<const Pose> poses,
             std::vector<Vector6>& loads) const;

  /// The motion that takes the driven degrees of freedom from `poses` to their places at `time`.
  void driven_motions(double time, std::span<const Pose> poses,
                      std::vector<Vector6>& motions) const;

  /// The next time at which a step must end, because what the stage imposes changes course.
  double next_turning_point(double time) const;

  /// A stage that keeps the loads as they are at `time`. Within `ramp`, it takes the driven bodies
  /// from `poses` to their places at that time.
  Stage held_at(double time, std::span<const Pose> poses, double ramp) const;

  /// All that it took from the state at the stage's start.
  void carry(Checkpoint& checkpoint) {
    checkpoint.value("stage/start_gravity", start_gravity_);
    checkpoint.column("stage/origins", origins_);
  }

 private:
  const Model& model_;
  const Stage& stage_;
  Vector3 start_gravity_;
  std::vector<Dofs> free_;
  std::vector<double> origins_;  ///< of the stage's motions
};

}  // namespace quoin
