#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "scenes/scene.h"
#include "solvers/simulation.h"
#include "tests/validation/table.h"
#include "tests/within.h"

namespace quoin {

inline Scene example(std::string_view name, const std::vector<std::string>& overrides = {}) {
  return load_scene(fmt::format("{}/scenes/examples/{}.yaml", QUOIN_SOURCE_DIR, name), overrides);
}

/// Blocks of 2,000 kg/m³ in 3D, with one law between them all.
inline Scene stone_scene(const std::vector<std::string>& bodies, std::string_view rest,
                         std::string_view law = "type: coulomb, friction: 0.6") {
  return parse_scene(fmt::format(R"(format: 1
dimension: 3
materials: {{stone: {{density: 2000}}}}
laws: {{joint: {{{}}}}}
bodies: [{{material: stone, {}}}]
contacts: [{{between: ["*", "*"], law: joint}}]
{})",
                                 law, fmt::join(bodies, "}, {material: stone, "), rest));
}

inline constexpr double cube_weight = 2000 * 9.81;
inline const std::string ground =
    "name: ground, box: {min: [-9, -9, -1], max: [9, 9, 0]}, fixed: all";
inline const std::string settle = "stages: [{name: settle, steps: 1}]";

/// A scene, run to its end or to the stage that stops it.
struct SceneRun {
  using Watch = std::function<void(const State&)>;

  explicit SceneRun(Scene of, const Watch& watch = {}) : scene(std::move(of)) {
    Simulation simulation(scene.model, scene.solver);
    for (const Stage& stage : scene.stages) {
      outcome = simulation.run(stage, [&](const State& now) {
        columns["time"].push_back(now.time);
        for (const Probe& probe : scene.probes) columns[probe.name].push_back(probe.read(now));
        if (watch) watch(now);
        return true;
      });
      if (!completed()) break;
      ++stages_completed;
    }
    state = simulation.state();
  }

  bool completed() const { return outcome.status == Status::completed; }

  const std::vector<double>& operator[](const std::string& probe) const {
    return columns.at(probe);
  }

  double peak(const std::string& probe) const {
    return std::abs(std::ranges::max((*this)[probe], {}, [](double v) { return std::abs(v); }));
  }

  /// One probe where another first rises to a value, or comes within the solver's tolerance of it.
  double at(const std::string& probe, const std::string& across, double value) const {
    const std::vector<double>& xs = (*this)[across];
    const std::vector<double>& ys = (*this)[probe];
    const auto i = std::ranges::find_if(xs, [&](double x) { return x >= 0.9999 * value; });
    REQUIRE_MESSAGE((i != xs.begin() && i != xs.end()), across, " does not cross ", value);
    const auto y = ys.begin() + (i - xs.begin());
    return std::lerp(y[-1], y[0], std::min(1.0, (value - i[-1]) / (i[0] - i[-1])));
  }

  /// The energy that is not accounted for, as a share of that put in.
  double imbalance() const { return std::abs(state.energy.imbalance() / state.energy.external); }

  Scene scene;
  std::map<std::string, std::vector<double>> columns;
  StageOutcome outcome;
  int stages_completed = 0;
  State state;
};

}  // namespace quoin
