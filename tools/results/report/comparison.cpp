#include "tools/results/report/comparison.h"

#include <algorithm>

#include "tools/results/export/stored_run.h"
#include "tools/results/report/step_log.h"

namespace quoin {
namespace {

/// Empty unless the run has a probe of the same name and unit as the scene.
std::vector<double> stored_axis(const StoredRun& run, const Scene& scene, const std::string& name) {
  if (name == "time") return run.whole<double>("steps/time");
  const std::vector<std::string> names = run.texts("probes/name");
  const std::size_t column = std::ranges::find(names, name) - names.begin();
  const std::string& unit = std::ranges::find(scene.probes, name, &Probe::name)->unit;
  if (column == names.size() || run.texts("probes/unit").at(column) != unit) return {};
  const std::vector<double> table = run.whole<double>("probes/value", names.size());
  std::vector<double> values;
  for (std::size_t i = column; i < table.size(); i += names.size()) values.push_back(table[i]);
  return values;
}

}  // namespace

void compare_with(Scene& scene, const std::filesystem::path& folder) {
  scene.plots = opening_plots(scene);
  bool is_shown = false;
  StoredRun::read(folder, [&](const StoredRun& run) {
    for (Plot& plot : scene.plots) {
      MeasuredCurve curve{folder.string(), stored_axis(run, scene, plot.x),
                          stored_axis(run, scene, plot.y), true};
      if (curve.x.empty() || curve.x.size() != curve.y.size()) continue;
      plot.measured.push_back(std::move(curve));
      is_shown = true;
    }
  });
  if (is_shown) return;
  throw InputError(folder.string(), 0, "--compare",
                   "expected a run with the probes that this scene plots, by name and unit");
}

}  // namespace quoin
