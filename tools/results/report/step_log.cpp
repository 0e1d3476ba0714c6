#include "tools/results/report/step_log.h"

#include <fmt/core.h>

#include <algorithm>

#include "solvers/checkpoint/carried_state.h"
#include "tools/results/format.h"
#include "tools/results/report/history.h"
#include "tools/results/report/shear_shares.h"
#include "tools/results/summary.h"

namespace quoin {
namespace {

constexpr std::size_t energy_count = std::tuple_size_v<decltype(energy_terms({}))>;

/// Each costs a pass over the joints at every step, so only the first few are taken.
std::vector<std::size_t> probes_with_shares(const Scene& scene) {
  std::vector<std::size_t> probes;
  for (std::size_t i = 0; i < scene.probes.size() && probes.size() < 8; ++i) {
    if (scene.probes[i].force) probes.push_back(i);
  }
  return probes;
}

/// A test is read as a force against a motion, and an earthquake against time.
Plot natural_plot(const Scene& scene) {
  const auto is_motion = [](const Probe& probe) {
    return probe.unit == "m" || probe.unit == "rad";
  };
  const auto motion = std::ranges::find_if(scene.probes, is_motion);
  const auto force = std::ranges::find_if_not(scene.probes, is_motion);
  const bool is_shaken = !scene.stages.empty() &&
                         scene.stages.back().type == Stage::Type::dynamic &&
                         scene.stages.back().motions.empty();
  if (is_shaken || motion == scene.probes.end() || force == scene.probes.end()) {
    return {"time", scene.probes.front().name};
  }
  return {motion->name, force->name};
}

}  // namespace

std::vector<Plot> opening_plots(const Scene& scene) {
  if (!scene.plots.empty() || scene.probes.empty()) return scene.plots;
  return {natural_plot(scene)};
}

StepLog::StepLog(const Scene& scene)
    : scene_(scene),
      shared_probes_(probes_with_shares(scene)),
      table_(scene.probes.size() + energies + energy_count + 4 * shared_probes_.size(),
             scene.probes.size() + substeps + 1) {}

void StepLog::add(const State& state, const Effort& effort, std::span<const double> probes) {
  row_.assign(probes.begin(), probes.end());
  row_.insert(row_.end(), {static_cast<double>(effort.iterations() - last_effort_.iterations()),
                           static_cast<double>(effort.substeps - last_effort_.substeps), state.time,
                           effort.worst_residual});
  row_.insert(row_.end(), state.gravity.begin(), state.gravity.end());
  for (const EnergyTerm& term : energy_terms(state.energy)) row_.push_back(term.value);
  for (const std::size_t probe : shared_probes_) {
    for (const double share : shear_shares(*scene_.probes[probe].force, state)) {
      row_.push_back(share);
    }
  }
  table_.add(row_);
  last_effort_ = effort;
}

void StepLog::carry(Checkpoint& checkpoint) {
  table_.carry(checkpoint, "report/log");
  carry_effort(checkpoint, "report/effort", last_effort_);
}

void StepLog::start_after(long step, const Effort& effort) {
  table_.skip_to(step + 1);
  last_effort_ = effort;
}

std::vector<double> StepLog::column(std::size_t after_probes) const {
  return table_.column(scene_.probes.size() + after_probes);
}

html::Trace StepLog::against_steps(std::string label, std::size_t after_probes) const {
  return {std::move(label), table_.row_numbers(), column(after_probes)};
}

void StepLog::show_probes(html::Page& page) const {
  std::vector<HistoryCurve> curves;
  for (const Probe& probe : scene_.probes) {
    curves.push_back({probe.name, probe.unit, table_.column(curves.size())});
  }
  std::size_t next = energies + energy_count;
  for (const std::size_t probe : shared_probes_) {
    std::array<std::vector<double>, 4> shares;
    for (std::vector<double>& share : shares) share = column(next++);
    HistoryCurve& curve = curves[probe];
    if (const auto pair = pair_that_adds_up(curve.values, shares)) {
      curve.cohesive = shares[2 * *pair];
      curve.frictional = shares[2 * *pair + 1];
    }
  }
  curves.push_back({"time", "s", column(time)});
  curves.push_back({"step", "", table_.row_numbers()});
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double> values = column(gravity + axis);
    if (std::ranges::min(values) == std::ranges::max(values)) continue;
    curves.push_back({fmt::format("gravity along {}", "xyz"[axis]), "m/s^2", values});
  }
  show_history(page, curves, opening_plots(scene_));
  if (table_.is_thinned()) {
    page.paragraph(fmt::format(
        "To keep this page small, its plots hold {} of the steps, with the peaks among them. {} "
        "has them all.",
        table_.rows(), probes_name));
  }
}

void StepLog::show_energy(html::Page& page) const {
  html::Chart chart{.x = {"step"}, .y = {"energy", "J"}};
  for (const EnergyTerm& term : energy_terms({})) {
    chart.traces.push_back(against_steps(term.name, energies + chart.traces.size()));
  }
  chart.traces.back().style = html::Trace::Style::dashed;
  page.chart(chart);
}

void StepLog::show_convergence(html::Page& page) const {
  page.chart(
      {.x = {"step"},
       .y = {"count in the step"},
       .traces = {against_steps("iterations", iterations), against_steps("substeps", substeps)}});
  page.chart(
      {.x = {"step"}, .y = {"worst residual so far"}, .traces = {against_steps("", residual)}});
}

}  // namespace quoin
