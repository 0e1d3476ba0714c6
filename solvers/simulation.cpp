#include "solvers/simulation.h"

#include <optional>
#include <utility>

#include "core/team.h"
#include "solvers/checkpoint/carried_state.h"
#include "solvers/checkpoint/memory_checkpoint.h"
#include "solvers/checkpoint/schedule.h"
#include "solvers/stepping/dynamic_stepper.h"
#include "solvers/stepping/quasi_static_stepper.h"

namespace quoin {
namespace {

std::unique_ptr<Stepper> make_stepper(Workspace& workspace, const Stage& stage) {
  if (stage.type == Stage::Type::dynamic) return std::make_unique<DynamicStepper>(workspace, stage);
  return std::make_unique<QuasiStaticStepper>(workspace, stage);
}

/// A run that starts quasi-statically must first take up its own weight, with the stage's driven
/// bodies held where they are.
StageOutcome take_up_weight(Workspace& workspace, const Stage& first) {
  Stage lead_in{.motions = first.motions, .gravity = workspace.model.gravity};
  for (Motion& motion : lead_in.motions) motion.value = {};
  workspace.state.gravity.setZero();
  QuasiStaticStepper stepper(workspace, lead_in);
  const Status status = stepper.advance(lead_in.duration);
  return {status, 0, stepper.findings()};
}

}  // namespace

/// At each checkpoint the solvers are built anew from the state and from what they `carry`, whether
/// or not anyone saves it. So no cache of theirs can make an unbroken run differ from a resumed
/// one.
class Simulation::Engine {
 public:
  Engine(const Model& model, const SolverSettings& settings)
      : work_(std::in_place, model, settings, Contacts(model)) {}

  const Workspace& work() const { return *work_; }
  bool is_at_checkpoint() const { return is_at_checkpoint_; }
  void show_problems(std::function<void(const Problem&)> viewer) { viewer_ = std::move(viewer); }

  StageOutcome run(const Stage& stage, const Observer& observer) {
    if (!std::exchange(is_restored_, false)) {
      StageOutcome outcome = begin(stage);
      if (outcome.status != Status::completed) return outcome;
    }
    const long count = stage.step_count();
    Status status = Status::completed;
    while (steps_done_ < count && status == Status::completed) {
      const double from = stepper_->time();
      const long step = ++steps_done_;
      status = stepper_->advance(step == count ? stage.duration
                                               : static_cast<double>(step) * stage.step);
      if (stepper_->time() == from) break;
      ++work_->state.step;
      work_->state.time = start_time_ + stepper_->time();
      if (viewer_) viewer_(work_->problem);
      is_at_checkpoint_ =
          status == Status::completed && schedule_.is_due(work_->state, work_->effort);
      if (is_at_checkpoint_) renew();
      if (observer && !observer(work_->state) && status == Status::completed) {
        status = Status::interrupted;
      }
    }
    return {status, stepper_->time() / stage.duration, stepper_->findings()};
  }

  void save(Checkpoint& checkpoint) {
    if (!std::exchange(is_at_checkpoint_, true)) renew();
    carry_progress(checkpoint);
    carry_solvers(checkpoint);
  }

  void restore(Checkpoint& checkpoint, const Stage& stage) {
    carry_progress(checkpoint);
    stage_ = &stage;
    rebuild(checkpoint);
    is_restored_ = true;
  }

 private:
  StageOutcome begin(const Stage& stage) {
    stepper_.reset();
    const State& state = work_->state;
    if (state.step == 0 && stage.type == Stage::Type::quasi_static && !state.gravity.isZero(0)) {
      StageOutcome outcome = take_up_weight(*work_, stage);
      if (outcome.status != Status::completed) return outcome;
    }
    stage_ = &stage;
    start_time_ = state.time;
    steps_done_ = 0;
    stepper_ = make_stepper(*work_, stage);
    return {};
  }

  void renew() {
    schedule_.mark();
    MemoryCheckpoint habits;
    carry_solvers(habits);
    rebuild(habits.for_loading());
  }

  void rebuild(Checkpoint& habits) {
    const Model& model = work_->model;
    const SolverSettings settings = work_->settings;
    State state = std::move(work_->state);
    stepper_.reset();
    // In the same place, so that a caller's references to the state and the effort stay good.
    work_.emplace(model, settings, Contacts());
    work_->state = std::move(state);
    stepper_ = make_stepper(*work_, *stage_);
    carry_solvers(habits);
  }

  void carry_progress(Checkpoint& checkpoint) {
    carry_state(checkpoint, work_->model, work_->state);
    checkpoint.value("stage/start_time", start_time_);
    checkpoint.value("stage/steps_done", steps_done_);
    schedule_.carry(checkpoint);
  }

  void carry_solvers(Checkpoint& checkpoint) {
    carry_effort(checkpoint, "effort", work_->effort);
    checkpoint.value("solver/peak_energy", work_->peak_energy);
    checkpoint.value("solver/largest_force", work_->problem.largest_force);
    work_->solver.carry(checkpoint);
    stepper_->carry(checkpoint);
  }

  std::optional<Workspace> work_;
  const Stage* stage_ = nullptr;
  std::unique_ptr<Stepper> stepper_;
  CheckpointSchedule schedule_;
  std::function<void(const Problem&)> viewer_;
  double start_time_ = 0;  ///< of the stage
  long steps_done_ = 0;    ///< in the stage
  bool is_at_checkpoint_ = false;
  bool is_restored_ = false;
};

Simulation::Simulation(const Model& model, const SolverSettings& settings)
    : engine_(std::make_unique<Engine>(model, settings)) {}

Simulation::~Simulation() = default;

StageOutcome Simulation::run(const Stage& stage, const Observer& observer) {
  const Team team(engine_->work().settings.threads);
  return engine_->run(stage, observer);
}

const State& Simulation::state() const { return engine_->work().state; }

const Effort& Simulation::effort() const { return engine_->work().effort; }

void Simulation::show_problems(std::function<void(const Problem&)> viewer) {
  engine_->show_problems(std::move(viewer));
}

bool Simulation::is_at_checkpoint() const { return engine_->is_at_checkpoint(); }

void Simulation::save(Checkpoint& checkpoint) { engine_->save(checkpoint); }

void Simulation::restore(Checkpoint& checkpoint, const Stage& stage) {
  engine_->restore(checkpoint, stage);
}

}  // namespace quoin
