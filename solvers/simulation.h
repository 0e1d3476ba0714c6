#pragma once

#include <functional>
#include <memory>

#include "solvers/outcome.h"
#include "solvers/settings.h"
#include "solvers/stage.h"
#include "solvers/state.h"

namespace quoin {

class Checkpoint;
struct Problem;

/// Takes a model through its stages, one after another.
class Simulation {
 public:
  /// Called after every recorded step. Returning false interrupts the stage.
  using Observer = std::function<bool(const State&)>;

  /// The model must outlive the simulation. Throws MissingRule.
  explicit Simulation(const Model& model, const SolverSettings& settings = {});
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

  /// A stage that stops between two steps records the last state in which it stood as one more.
  /// Throws MissingRule.
  StageOutcome run(const Stage& stage, const Observer& observer = {});

  const State& state() const;
  const Effort& effort() const;

  /// From now on, hands `viewer` the last contact problem of each recorded step.
  void show_problems(std::function<void(const Problem&)> viewer);

  /// Whether a checkpoint falls after the step that the observer is being shown.
  bool is_at_checkpoint() const;

  /// For the observer. Anywhere but at a checkpoint it makes one, which may change the last bits of
  /// what follows.
  void save(Checkpoint& checkpoint);

  /// Takes a new simulation to a checkpoint that was saved during `stage`. run(stage) then goes on
  /// from there, with the same bits. Throws Checkpoint::Misfit.
  void restore(Checkpoint& checkpoint, const Stage& stage);

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace quoin
