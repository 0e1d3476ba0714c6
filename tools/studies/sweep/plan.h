#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scenes/scene.h"
#include "tools/studies/sweep/cases.h"

namespace quoin {

/// What the user asks a sweep to run.
struct SweepRequest {
  std::string scene;
  std::vector<std::string> variations;  ///< each NAME=A,B,C
  std::string cases;                    ///< the path of a table, or empty
  std::vector<std::string> overrides;   ///< each NAME=VALUE, for all the runs
};

struct PlannedRun {
  std::vector<std::string> overrides;
  /// Within the sweep's folder. It is named after all that the results depend on, so a later sweep
  /// finds those that still hold, whatever cases were added.
  std::string folder;
};

struct SweepPlan {
  Cases cases;
  std::vector<PlannedRun> runs;  ///< one for each case
  std::string scale;             ///< the varied parameter that scales a ground motion, if any
  Scene sample;                  ///< the first case that has no mistake
};

/// Throws InputError if the request has a mistake, or if every case has.
SweepPlan plan_sweep(const SweepRequest& request);

}  // namespace quoin
