#include "tools/results/report/reports.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/results/law_table.h"
#include "tools/results/report/history.h"
#include "tools/results/verdict.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

html::Page titled_page(const std::string& title, const char* otherwise) {
  return html::Page(title.empty() ? otherwise : title);
}

html::Tone tone_of(Status status) {
  if (status == Status::completed) return html::Tone::good;
  return status == Status::collapsed ? html::Tone::notable : html::Tone::bad;
}

void show_warnings(html::Page& page, const std::vector<std::string>& warnings) {
  constexpr std::size_t most_shown = 20;
  for (std::size_t i = 0; i < std::min(warnings.size(), most_shown); ++i) page.warning(warnings[i]);
  if (warnings.size() <= most_shown) return;
  page.warning(fmt::format("and {} more, which `quoin check` lists", warnings.size() - most_shown));
}

void show_scene_text(html::Page& page, const Scene& scene) {
  constexpr std::size_t longest = 100'000;
  if (scene.text.size() <= longest) page.listing("The scene", scene.text);
}

void show_probe_ranges(html::Page& page, const Scene& scene, const Summary& summary) {
  std::vector<std::vector<std::string>> rows;
  for (std::size_t i = 0; i < scene.probes.size(); ++i) {
    const auto [least, greatest, last] = range_texts(scene.probes[i], summary.probes[i]);
    rows.push_back({scene.probes[i].name, least, greatest, last});
  }
  page.table({"probe", "least", "greatest", "last"}, rows);
}

bool stands_still(const Model& model, const State& state) {
  for (std::size_t i = 0; i < model.bodies.size(); ++i) {
    const Body& body = model.bodies[i];
    if (travel(body, {}, state.poses[i]) > 1e-6 * body.shape->radius) return false;
  }
  return true;
}

std::string balance_text(const Model& model, const State& end) {
  double largest = 0;
  for (const EnergyTerm& term : energy_terms(end.energy)) {
    largest = std::max(largest, std::abs(term.value));
  }
  const double imbalance = std::abs(end.energy.imbalance());
  if (imbalance >= 0.5 * largest && stands_still(model, end)) {
    return "The blocks have not moved, so any work shown is only the solver's tolerance.";
  }
  return fmt::format("At the last step the external work is {}, and the other terms miss it by {}.",
                     quantity_text(end.energy.external, "J", largest),
                     quantity_text(imbalance, "J", imbalance));
}

std::string convergence_text(const Summary& summary) {
  return fmt::format("{} and {}. The worst residual of a step that was accepted is {:.2g}.",
                     counted(summary.effort.substeps, "substep", "substeps"),
                     counted(summary.effort.iterations(), "iteration", "iterations"),
                     summary.effort.worst_residual);
}

}  // namespace

void RunReport::add_step(const State& state, int stage, const Effort& effort,
                         std::span<const double> probes) {
  log_.add(state, effort, probes);
  film_.add(state, stage);
}

void RunReport::carry(Checkpoint& checkpoint, long step, const Effort& effort) {
  constexpr int present_layout = 1;  // of the log's columns and the film's frames
  int layout = checkpoint.is_loading() ? 0 : present_layout;
  checkpoint.value("report/layout", layout);
  if (layout != present_layout) {
    first_step_ = step + 1;
    log_.start_after(step, effort);
    return;
  }
  checkpoint.value("report/first_step", first_step_);
  log_.carry(checkpoint);
  film_.carry(checkpoint);
}

void RunReport::write(const std::filesystem::path& path, const Summary& summary, const State& end) {
  html::Page page = titled_page(scene_.title, "Results");
  const Verdict verdict = verdict_of(scene_, summary);
  page.verdict(tone_of(summary.status), verdict.headline, verdict.details);
  show_warnings(page, scene_.warnings);
  if (first_step_ > 0) {
    page.warning(
        fmt::format("The run was resumed without its report, so the plots start at step "
                    "{}. The other files have every step.",
                    first_step_));
  }
  if (!scene_.probes.empty() && !log_.empty()) {
    page.heading("Probes");
    log_.show_probes(page);
    show_probe_ranges(page, scene_, summary);
  }
  page.heading("Structure");
  const bool began = !summary.stages.empty();
  film_.end(end, began ? static_cast<int>(summary.stages.size()) - 1 : 0);
  film_.show(page, began ? summary.stages.back().joints : std::vector<JointFinding>{});
  page.heading("Energy");
  page.paragraph(balance_text(scene_.model, end));
  log_.show_energy(page);
  page.heading("Convergence");
  page.paragraph(convergence_text(summary));
  log_.show_convergence(page);
  show_scene_text(page, scene_);
  page.write(path);
}

void write_model_report(const std::filesystem::path& path, const Scene& scene,
                        const Contacts& contacts, const std::vector<std::string>& facts,
                        const std::vector<std::string>& warnings) {
  html::Page page = titled_page(scene.title, "Model");
  page.verdict(warnings.empty() ? html::Tone::good : html::Tone::notable,
               "Checked, with " + counted(std::ssize(warnings), "warning", "warnings") + ".",
               facts);
  Film(scene, {.poses = std::vector<Pose>(scene.model.bodies.size()), .contacts = contacts})
      .show(page, {});
  show_warnings(page, warnings);
  show_scene_text(page, scene);
  page.write(path);
}

void write_law_report(const std::filesystem::path& path, const LawCurve& curve) {
  ThinnedTable table(law_column_names.size(), 6);
  for (const PointState& state : curve.states) table.add(law_row(state));
  const auto varies = [](const std::vector<double>& values) {
    return std::ranges::any_of(values, [](double value) { return std::abs(value) > 1e-15; });
  };
  std::vector<HistoryCurve> curves = {{"opening", "m", table.column(0)},
                                      {"normal_stress", "Pa", table.column(3)}};
  std::vector<Plot> plots;
  for (const int tangent : {1, 2}) {
    const Plot shear{fmt::format("slip_{}", tangent), fmt::format("shear_stress_{}", tangent)};
    std::vector<double> cohesive = table.column(3 + tangent);
    const std::vector<double> frictional = table.column(5 + tangent);
    std::ranges::transform(cohesive, frictional, cohesive.begin(), std::minus());
    curves.push_back({shear.x, "m", table.column(tangent)});
    curves.push_back({shear.y, "Pa", table.column(3 + tangent), cohesive, frictional});
    if (varies(table.column(tangent))) plots.push_back(shear);
  }
  if (plots.empty() || varies(table.column(0))) plots.push_back({"opening", "normal_stress"});
  curves.push_back({"damage", "", table.column(8)});
  curves.push_back({"step", "", table.row_numbers()});

  html::Page page = titled_page(curve.title, "One point of a joint");
  if (curve.overload) page.verdict(html::Tone::bad, "Stopped early.", {curve.overload->text()});
  show_warnings(page, curve.warnings);
  show_history(page, curves, plots);
  if (table.is_thinned()) {
    page.paragraph(fmt::format("To keep this page small, it holds {} of the steps.", table.rows()));
  }
  page.write(path);
}

}  // namespace quoin
