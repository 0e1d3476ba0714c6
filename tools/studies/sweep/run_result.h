#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/results/summary.h"
#include "tools/studies/sweep/workers.h"

namespace quoin {

/// What a sweep keeps of one run.
struct RunResult {
  /// The first three are verdicts, which a later sweep keeps. It runs the others again.
  enum class Kind { completed, collapsed, not_converged, bad_input, failed, pending };

  Kind kind = Kind::pending;
  std::string stage;  ///< the last that began
  double fraction = 0;
  std::map<std::string, ProbeRange> probes;
  std::string error;
  std::vector<std::string> warnings;

  bool has_verdict() const { return kind <= Kind::not_converged; }
  const char* status() const;
};

/// The verdict that an earlier sweep left in a run's folder, or else a pending result.
RunResult stored_result(const std::filesystem::path& folder);

RunResult reported_result(const JobReport& report);

}  // namespace quoin
