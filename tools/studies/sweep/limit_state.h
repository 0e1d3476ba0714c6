#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenes/scene.h"
#include "tools/studies/sweep/run_result.h"

namespace quoin {

/// A run exceeds it if it collapses, or if the probe reaches the size in either direction.
struct LimitState {
  std::string name = "collapse";
  std::string probe;  ///< empty if only a collapse counts
  double size = infinity;

  /// Nothing for a run that ended before it could tell.
  std::optional<bool> is_exceeded_by(const RunResult& result) const;
};

/// Reads the PROBE=VALUE of --limit. Throws InputError.
LimitState read_limit(const std::string& text, const std::vector<Probe>& probes);

/// For a user who gave none: collapse, if any run has that status. A dynamic stage never gives it,
/// so otherwise they are round values among the peaks of the first displacement or rotation.
std::vector<LimitState> telling_limits(const std::vector<Probe>& probes,
                                       const std::vector<RunResult>& results);

}  // namespace quoin
