#include "tools/results/history_size.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

constexpr double most_full_rows = 2e7;
constexpr double most_quiet_bytes = 1e10;

/// Once packed, for a structure that moves. One that stands still takes less.
constexpr double bytes_per_plane_row = 35;
constexpr double bytes_per_solid_row = 65;
constexpr double bytes_per_number = 7;

struct HistoryCounts {
  double steps = 1;
  double frames = 0;
  double rows = 0;  ///< of contact points
};

HistoryCounts history_counts(const Scene& scene, const Contacts& start) {
  HistoryCounts counts;
  for (const Stage& stage : scene.stages) {
    counts.steps += static_cast<double>(stage.step_count());
    counts.frames += static_cast<double>(std::min(scene.output.frames, stage.step_count()));
  }
  const auto interval = static_cast<double>(scene.output.contacts);
  if (interval == 0) return counts;
  const double stored = std::min(counts.steps, std::ceil(counts.steps / interval) + counts.frames);
  for (const Joint& joint : start.joints()) {
    counts.rows += stored * static_cast<double>(joint.points.size());
  }
  return counts;
}

double numbers_in_frame(const Model& model) {
  const bool is_plane = model.dimension == 2;
  std::size_t count = (is_plane ? 7 : 13) * model.bodies.size();
  for (const Body& body : model.bodies) {
    if (!body.solid) continue;
    count += 2 * body.solid->mesh.nodes.size() * model.dimension +
             (is_plane ? 8 : 12) * body.solid->elements.size();
  }
  return static_cast<double>(count);
}

}  // namespace

Precision history_precision(const Scene& scene, const Contacts& start) {
  return history_counts(scene, start).rows > most_full_rows ? Precision::single : Precision::full;
}

std::vector<std::string> size_warnings(const Scene& scene, const Contacts& start) {
  const HistoryCounts counts = history_counts(scene, start);
  const double contacts =
      counts.rows * (scene.model.dimension == 2 ? bytes_per_plane_row : bytes_per_solid_row);
  const double frames = counts.frames * bytes_per_number * numbers_in_frame(scene.model);
  const double steps =
      counts.steps * bytes_per_number * static_cast<double>(8 + scene.probes.size());
  const double total = contacts + frames + steps;
  if (total <= most_quiet_bytes) return {};
  const char* remedy = "record fewer steps";
  if (contacts > std::max(frames, steps)) {
    remedy = "`output: {contacts: N}` stores only every N-th step's contact states, and 0 none";
  } else if (frames > steps) {
    remedy = "`output: {frames: N}` stores fewer frames";
  }
  return {fmt::format("this run's history may take about {:.0f} GB in results.h5; {}", total / 1e9,
                      remedy)};
}

}  // namespace quoin
