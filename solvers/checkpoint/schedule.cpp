#include "solvers/checkpoint/schedule.h"

#include <algorithm>

#include "solvers/checkpoint/carried_state.h"

namespace quoin {
namespace {

/// For each point, mover and element, beside a few more that stand for the fixed costs.
constexpr double substep_work = 60;
constexpr double newton_step_work = 80;
constexpr double checkpoint_work = 200;
constexpr double fixed_items = 10;

/// A run puts a tenth of its work at risk, but no less than about a second of it and no more
/// than a minute.
constexpr double share_at_risk = 0.1;
constexpr double least_at_risk = 5e7;
constexpr double most_at_risk = 6e9;

/// A large model has longer intervals still, so that checkpoints take no more than this of its
/// time.
constexpr double share_in_checkpoints = 0.02;

}  // namespace

bool CheckpointSchedule::is_due(const State& state, const Effort& effort) {
  std::size_t count = state.poses.size();
  for (const Joint& joint : state.contacts.joints()) count += joint.carried.size();
  for (const SolidState& solid : state.solids) count += solid.deformations.size() / 8;
  const double items = fixed_items + static_cast<double>(count);
  const auto more = [&](long Effort::*member) {
    return static_cast<double>(effort.*member - counted_.*member);
  };
  work_ += more(&Effort::point_sweeps) + items * (substep_work * more(&Effort::substeps) +
                                                  newton_step_work * more(&Effort::newton_steps));
  counted_ = effort;

  const double interval = std::max(std::clamp(share_at_risk * work_, least_at_risk, most_at_risk),
                                   items * checkpoint_work / share_in_checkpoints);
  return work_ - work_at_checkpoint_ >= interval;
}

void CheckpointSchedule::carry(Checkpoint& checkpoint) {
  carry_effort(checkpoint, "schedule", counted_);
  checkpoint.value("schedule/work", work_);
  mark();
}

}  // namespace quoin
