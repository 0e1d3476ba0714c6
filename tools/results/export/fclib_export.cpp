#include "tools/results/export/fclib_export.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenes/scene.h"
#include "solvers/fclib/step_problem.h"
#include "solvers/simulation.h"
#include "tools/results/export/step_selection.h"
#include "tools/results/fclib_file.h"
#include "tools/results/format.h"

namespace quoin {
namespace {

Scene scene_as_run(const StoredRun& run, const FclibQuery& query) {
  const std::filesystem::path inputs =
      query.inputs.empty() ? std::filesystem::canonical(run.folder()).parent_path() : query.inputs;
  try {
    Scene scene = parse_scene(run.text("scene/text"), {}, inputs / "scene");
    scene.solver.type = solver_type(run.text("scene/solver"));
    if (run.has("scene/tolerance")) scene.solver.tolerance = run.number("scene/tolerance");
    return scene;
  } catch (const InputError& error) {
    throw InputError(
        run.folder().string(), 0, "",
        fmt::format(
            "its scene cannot be built again: {}. --inputs names the folder that the scene was in",
            error.mistakes().front().message));
  }
}

/// A stage that stopped between two steps has stored one more, which no single problem led to.
std::int64_t last_whole_step(const StoredRun& run, const Scene& scene) {
  if (!run.is_closed()) return run.row_count("steps/time") - 1;
  const std::vector<double> fractions = run.whole<double>("outcomes/fraction");
  std::int64_t count = 0;
  for (std::size_t index = 0; index < fractions.size(); ++index) {
    const Stage& stage = scene.stages.at(index);
    count += fractions[index] == 1
                 ? stage.step_count()
                 : static_cast<long>(fractions[index] * stage.duration / stage.step + 1e-6);
  }
  return count;
}

/// The length of a dynamic step. In statics, it gives the made-up inertia the size of the real one.
double duration_of(const Problem& problem, const Model& model) {
  double real = 0;
  double used = 0;
  for (std::size_t body = 0; body < model.bodies.size(); ++body) {
    if (problem.movers[body].free.none()) continue;
    real += model.bodies[body].mass();
    used += problem.movers[body].mass;
  }
  return std::sqrt(real / used);
}

/// A failed write leaves an earlier file as it was.
void replace_fclib(const std::filesystem::path& path, const FrictionProblem& problem,
                   const std::string& title, const std::string& description) {
  const std::filesystem::path draft = std::filesystem::path(path) += ".part";
  std::error_code ignored;
  std::filesystem::remove(draft, ignored);
  try {
    write_fclib(draft, problem, title, description);
    std::filesystem::rename(draft, path);
  } catch (const std::runtime_error& error) {
    std::filesystem::remove(draft, ignored);
    throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), error.what()));
  }
}

}  // namespace

FclibExport export_fclib(const StoredRun& run, const FclibQuery& query) {
  FclibExport result{query.output.empty() ? run.folder() / "problem.hdf5" : query.output};
  const auto refusal = [&](const std::string& key, const std::string& message) {
    return InputError(run.folder().string(), 0, key, message);
  };
  std::error_code no_such_file;
  if (std::filesystem::equivalent(result.path, run.folder() / archive_name, no_such_file) ||
      (std::filesystem::exists(result.path) && !std::filesystem::is_regular_file(result.path))) {
    throw refusal("-o", "expected an ordinary file, other than the results themselves");
  }
  const Scene scene = scene_as_run(run, query);
  if (scene.model.has_meshes()) {
    throw refusal("", "only a run of rigid blocks can be exported to FCLIB");
  }
  const std::int64_t last = last_whole_step(run, scene);
  if (last == 0) throw refusal("", "the run did not finish a step");
  const StepSelection steps(query.step.empty() ? "last" : query.step, last);
  result.step = steps.first();
  if (result.step != steps.last() || result.step < 1 || result.step > last) {
    throw refusal("--steps", fmt::format("expected one step from 1 to {}", last));
  }

  Simulation simulation(scene.model, scene.solver);
  std::optional<FrictionProblem> problem;
  simulation.show_problems([&](const Problem& solved) {
    if (simulation.state().step == result.step)
      problem = as_friction_problem(solved, duration_of(solved, scene.model));
  });
  const auto is_short = [&](const State& state) { return state.step < result.step; };
  for (const Stage& stage : scene.stages) {
    if (simulation.run(stage, is_short).status != Status::completed ||
        !is_short(simulation.state()))
      break;
  }
  if (is_short(simulation.state())) {
    throw refusal("", "the scene now stops before this step, so a file that it reads has changed");
  }
  if (simulation.effort().iterations() !=
      run.rows<std::int64_t>("steps/iterations", result.step, 1).front()) {
    result.warnings.emplace_back(
        "the run did not repeat exactly: a file that it reads, the release or the processor has "
        "changed");
  }

  if (!problem) {
    throw refusal(
        "",
        fmt::format("FCLIB cannot state the cohesion, ties or crushing in the joints at step {}",
                    result.step));
  }
  result.contacts = std::ssize(problem->friction);
  if (result.contacts == 0) throw refusal("", fmt::format("step {} has no contacts", result.step));
  replace_fclib(
      result.path, *problem, scene.title,
      fmt::format("Step {} of a run of Quoin {}, in SI units", result.step, QUOIN_VERSION));
  return result;
}

}  // namespace quoin
