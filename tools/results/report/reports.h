#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "scenes/law_file.h"
#include "tools/results/report/film.h"
#include "tools/results/report/step_log.h"
#include "tools/results/summary.h"

// Each of these writes one page, and throws std::system_error if it cannot.

namespace quoin {

/// Follows a run, in bounded memory, to write its report.html.
class RunReport {
 public:
  /// The scene must outlive this.
  RunReport(const Scene& scene, const State& start)
      : scene_(scene), log_(scene), film_(scene, start) {}

  /// Takes every step, from step 0.
  void add_step(const State& state, int stage, const Effort& effort,
                std::span<const double> probes);

  /// A checkpoint may have no report, or one that another release laid out. The plots then start
  /// after the step that the simulation is at.
  void carry(Checkpoint& checkpoint, long step, const Effort& effort);

  /// The last call.
  void write(const std::filesystem::path& path, const Summary& summary, const State& end);

 private:
  const Scene& scene_;
  StepLog log_;
  Film film_;
  long first_step_ = 0;
};

/// The model before it runs, with what `quoin check` says of it.
void write_model_report(const std::filesystem::path& path, const Scene& scene,
                        const Contacts& contacts, const std::vector<std::string>& facts,
                        const std::vector<std::string>& warnings);

/// The curves of one point.
void write_law_report(const std::filesystem::path& path, const LawCurve& curve);

}  // namespace quoin
