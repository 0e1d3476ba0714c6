#include "tools/results/verdict.h"

#include <fmt/format.h>

#include <algorithm>

#include "scenes/inspection.h"
#include "tools/results/collapse_load.h"
#include "tools/results/format.h"
#include "tools/results/history_size.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

/// Adds a line that names the joints of one kind, if there are any.
void name_joints(Verdict& verdict, const Model& model, const StageOutcome& outcome,
                 JointFinding::Kind kind, const char* label) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> names;
  for (const JointFinding& joint : outcome.joints) {
    if (joint.kind != kind) continue;
    names.push_back(model.bodies[joint.a].name + " | " + model.bodies[joint.b].name);
  }
  if (names.empty()) return;
  if (const std::size_t count = names.size(); count > most_named) {
    names.resize(most_named);
    names.push_back(fmt::format("and {} more in {}", count - most_named, summary_name));
  }
  verdict.details.push_back(fmt::format("{}: {}", label, fmt::join(names, ", ")));
}

void add_remedies(std::vector<std::string>& lines, const Scene& scene, const Stage& stage) {
  lines.emplace_back("What to try:");
  lines.emplace_back("  `quoin check`, for overlaps and blocks that barely touch");
  if (scene.solver.type == SolverSettings::Type::gauss_seidel)
    lines.emplace_back("  --solver auto");
  lines.emplace_back(stage.type == Stage::Type::dynamic
                         ? "  a shorter `step`"
                         : "  more `steps`, or `type: dynamic` if the structure is giving way");
  lines.emplace_back("  a larger `solver: {max_iterations}`, or a looser --tolerance");
}

}  // namespace

std::vector<std::string> first_findings(const Scene& scene, const Contacts& contacts) {
  constexpr std::size_t most_shown = 5;
  std::vector<std::string> findings = describe(inspect(scene.model, contacts), scene.model);
  if (const std::size_t count = findings.size(); count > most_shown) {
    findings.resize(most_shown);
    findings.push_back(fmt::format("and {} more, which `quoin check` lists", count - most_shown));
  }
  for (std::string& line : size_warnings(scene, contacts)) findings.push_back(std::move(line));
  return findings;
}

Verdict verdict_of(const Scene& scene, const Summary& summary) {
  if (summary.had_ended) {
    return {fmt::format("Nothing to resume: this run ended as {} after {}.",
                        status_name(summary.status), counted(summary.steps, "step", "steps"))};
  }
  const std::string effort = fmt::format("{} in {}", counted(summary.steps, "step", "steps"),
                                         duration_text(summary.seconds));
  if (summary.status == Status::completed) return {fmt::format("Completed: {}.", effort)};
  if (summary.stages.empty()) return {"Interrupted before the first step.", {summary.error}};

  const StageOutcome& outcome = summary.stages.back();
  const Stage& stage = scene.stages[summary.stages.size() - 1];
  const std::string place =
      fmt::format("at {:.1f}% of stage '{}' (fraction {:.4f}), after {}.", 100 * outcome.fraction,
                  stage.name, outcome.fraction, effort);
  using Kind = JointFinding::Kind;
  Verdict verdict{"Interrupted " + place};
  if (summary.status == Status::collapsed) {
    verdict.headline = "Collapsed " + place;
    name_joints(verdict, scene.model, outcome, Kind::hinge, "hinges");
    name_joints(verdict, scene.model, outcome, Kind::sliding, "sliding");
    name_joints(verdict, scene.model, outcome, Kind::parting, "parting");
    for (std::string& line : collapse_load(scene, summary))
      verdict.details.push_back(std::move(line));
  } else if (summary.status == Status::not_converged) {
    verdict.headline = "The solver could not reach its tolerance " + place;
    name_joints(verdict, scene.model, outcome, Kind::unconverged, "joints at fault");
    add_remedies(verdict.details, scene, stage);
  } else if (summary.error.empty()) {
    verdict.details.emplace_back("To go on, run the same command with --resume.");
  }
  if (!summary.error.empty()) verdict.details.push_back(summary.error);
  return verdict;
}

std::array<std::string, 3> range_texts(const Probe& probe, const ProbeRange& range) {
  const auto text = [&](double value) {
    return quantity_text(value, probe.unit, std::max(-range.min, range.max));
  };
  return {text(range.min), text(range.max), text(range.last)};
}

std::string verdict_text(const Scene& scene, const Summary& summary,
                         const std::filesystem::path& folder) {
  const Verdict verdict = verdict_of(scene, summary);
  std::string text = scene.title.empty() ? "" : scene.title + '\n';
  text += verdict.headline + '\n';
  for (const std::string& line : verdict.details) text += "  " + line + '\n';
  if (summary.resumed_from > 0) {
    text += fmt::format("  resumed from step {}\n", summary.resumed_from);
  }
  for (std::size_t i = 0; i < summary.probes.size(); ++i) {
    const auto [least, greatest, last] = range_texts(scene.probes[i], summary.probes[i]);
    text +=
        fmt::format("  {}: min {}, max {}, last {}\n", scene.probes[i].name, least, greatest, last);
  }
  std::vector<const char*> written;
  for (const char* name : result_file_names) {
    if (std::filesystem::exists(folder / name)) written.push_back(name);
  }
  return text + fmt::format("Results are in {}: {}\n", folder.string(), fmt::join(written, ", "));
}

}  // namespace quoin
