#pragma once

#include <functional>
#include <memory>

#include "solvers/outcome.h"
#include "solvers/settings.h"
#include "solvers/stage.h"
#include "solvers/state.h"

namespace quoin {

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

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace quoin
