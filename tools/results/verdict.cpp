#include "tools/results/verdict.h"

#include <fmt/format.h>

#include <algorithm>

#include "tools/results/format.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

/// A line that names the joints of one kind, or nothing if there are none.
std::string joints_line(const Model& model, const StageOutcome& outcome, JointFinding::Kind kind,
                        const char* label) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> names;
  for (const JointFinding& joint : outcome.joints) {
    if (joint.kind != kind) continue;
    names.push_back(model.bodies[joint.a].name + " | " + model.bodies[joint.b].name);
  }
  if (names.empty()) return {};
  if (const std::size_t count = names.size(); count > most_named) {
    names.resize(most_named);
    names.push_back(fmt::format("and {} more in {}", count - most_named, summary_name));
  }
  return fmt::format("  {}: {}\n", label, fmt::join(names, ", "));
}

std::string remedies(const Scene& scene, const Stage& stage) {
  std::string text =
      "  What to try:\n    `quoin check`, for overlaps and blocks that barely touch\n";
  if (scene.solver.type == SolverSettings::Type::gauss_seidel) text += "    --solver auto\n";
  text += stage.type == Stage::Type::dynamic
              ? "    a shorter `step`\n"
              : "    more `steps`, or `type: dynamic` if the structure is giving way\n";
  return text + "    a larger `solver: {max_iterations}`, or a looser --tolerance\n";
}

std::string ending_text(const Scene& scene, const Summary& summary) {
  const std::string effort = fmt::format("{} in {}", counted(summary.steps, "step", "steps"),
                                         duration_text(summary.seconds));
  if (summary.status == Status::completed) return fmt::format("Completed: {}.\n", effort);

  const StageOutcome& outcome = summary.stages.back();
  const Stage& stage = scene.stages[summary.stages.size() - 1];
  const std::string place =
      fmt::format("at {:.1f}% of stage '{}' (fraction {:.4f}), after {}.\n", 100 * outcome.fraction,
                  stage.name, outcome.fraction, effort);
  const auto joints = [&](JointFinding::Kind kind, const char* label) {
    return joints_line(scene.model, outcome, kind, label);
  };
  using Kind = JointFinding::Kind;
  if (summary.status == Status::collapsed) {
    return "Collapsed " + place + joints(Kind::hinge, "hinges") + joints(Kind::sliding, "sliding") +
           joints(Kind::parting, "parting");
  }
  if (summary.status == Status::not_converged) {
    return "The solver could not reach its tolerance " + place +
           joints(Kind::unconverged, "joints at fault") + remedies(scene, stage);
  }
  return "Interrupted " + place;
}

std::string probe_line(const Probe& probe, const ProbeRange& range) {
  const auto text = [&](double value) {
    return quantity_text(value, probe.unit, std::max(-range.min, range.max));
  };
  return fmt::format("  {}: min {}, max {}, last {}\n", probe.name, text(range.min),
                     text(range.max), text(range.last));
}

}  // namespace

std::string verdict_text(const Scene& scene, const Summary& summary,
                         const std::filesystem::path& folder) {
  std::string text = scene.title.empty() ? "" : scene.title + '\n';
  text += ending_text(scene, summary);
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    text += probe_line(scene.probes[i], summary.probes[i]);
  }
  return text + fmt::format("Results are in {}: {}\n", folder.string(),
                            fmt::join(result_file_names, ", "));
}

}  // namespace quoin
