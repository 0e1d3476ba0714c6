#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "tools/results/results_folder.h"
#include "tools/studies/sweep/fragility.h"
#include "tools/studies/sweep/plan.h"
#include "tools/studies/sweep/run_result.h"
#include "tools/studies/sweep/workers.h"

namespace quoin {

inline constexpr const char* sweep_table_name = "sweep.csv";

/// The runs of one scene over many cases, and the folder that holds them.
class Sweep {
 public:
  /// Checks the request, claims the folder and takes up the results that it holds. Each limit is
  /// PROBE=VALUE. Throws InputError.
  Sweep(const SweepRequest& request, const std::vector<std::string>& limits,
        const std::filesystem::path& folder);

  const SweepPlan& plan() const { return plan_; }
  const std::vector<RunResult>& results() const { return results_; }
  long count(RunResult::Kind kind) const;

  /// Runs the pending cases with `threads` each, until all are done or `should_stop`. It passes on
  /// the index of each case as it ends.
  void run(const Workers& workers, int threads, const std::function<void(std::size_t)>& on_result,
           const std::function<bool()>& should_stop);

  /// Writes the table, the summary and the report. Returns the findings, a line each.
  std::string conclude() const;

 private:
  Job job_for(const PlannedRun& run, int threads) const;
  void write_table() const;
  void write_summary(const std::vector<Fragility>& curves) const;

  std::string scene_;
  SweepPlan plan_;
  FragilityRequest fragility_;
  std::filesystem::path path_;
  ResultsFolder folder_;
  std::vector<RunResult> results_;
};

}  // namespace quoin
