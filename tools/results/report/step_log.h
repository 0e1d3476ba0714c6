#pragma once

#include <span>
#include <vector>

#include "scenes/scene.h"
#include "solvers/outcome.h"
#include "tools/results/page/page.h"
#include "tools/results/report/thinned_table.h"

namespace quoin {

/// The scene's own plots, or else the one that suits its probes, if it has any.
std::vector<Plot> opening_plots(const Scene& scene);

/// The numbers that a run's report plots against its steps.
class StepLog {
 public:
  explicit StepLog(const Scene& scene);

  void add(const State& state, const Effort& effort, std::span<const double> probes);

  void carry(Checkpoint& checkpoint);

  /// For a run that is resumed without its log.
  void start_after(long step, const Effort& effort);

  bool empty() const { return table_.rows() == 0; }

  /// These each add their plots to a page.
  void show_probes(html::Page& page) const;
  void show_energy(html::Page& page) const;
  void show_convergence(html::Page& page) const;

 private:
  /// The columns that follow the probes'. After them come the energies, then the shares.
  enum Column { iterations, substeps, time, residual, gravity, energies = gravity + 3 };

  std::vector<double> column(std::size_t after_probes) const;
  html::Trace against_steps(std::string label, std::size_t after_probes) const;

  const Scene& scene_;
  std::vector<std::size_t> shared_probes_;  ///< those whose shear shares are logged
  ThinnedTable table_;
  Effort last_effort_;
  std::vector<double> row_;
};

}  // namespace quoin
