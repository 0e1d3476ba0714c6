#include "solvers/simulation.h"

#include "core/team.h"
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

struct Simulation::Engine : Workspace {
  using Workspace::Workspace;
};

Simulation::Simulation(const Model& model, const SolverSettings& settings)
    : engine_(std::make_unique<Engine>(model, settings)) {}

Simulation::~Simulation() = default;

const State& Simulation::state() const { return engine_->state; }

const Effort& Simulation::effort() const { return engine_->effort; }

StageOutcome Simulation::run(const Stage& stage, const Observer& observer) {
  const Team team(engine_->settings.threads);
  State& state = engine_->state;
  if (state.step == 0 && stage.type == Stage::Type::quasi_static && !state.gravity.isZero(0)) {
    StageOutcome outcome = take_up_weight(*engine_, stage);
    if (outcome.status != Status::completed) return outcome;
  }

  const double start = state.time;
  const std::unique_ptr<Stepper> stepper = make_stepper(*engine_, stage);
  const long count = stage.step_count();
  Status status = Status::completed;
  for (long step = 1; step <= count && status == Status::completed; ++step) {
    const double from = stepper->time();
    status =
        stepper->advance(step == count ? stage.duration : static_cast<double>(step) * stage.step);
    if (stepper->time() == from) break;
    ++state.step;
    state.time = start + stepper->time();
    if (observer && !observer(state) && status == Status::completed) status = Status::interrupted;
  }
  return {status, stepper->time() / stage.duration, stepper->findings()};
}

}  // namespace quoin
