#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/results/export/stored_run.h"

namespace quoin {

struct FclibQuery {
  std::string step;  ///< as --steps gives it; by default the last whole one
  std::filesystem::path
      inputs;  ///< the folder that the scene was in; by default that of the results
  std::filesystem::path output;  ///< by default, problem.hdf5 among the results
};

struct FclibExport {
  std::filesystem::path path;
  long step = 0;
  long contacts = 0;
  std::vector<std::string> warnings;
};

/// Runs the stored scene again as far as a step, and writes the last contact problem of that step.
/// Throws InputError.
FclibExport export_fclib(const StoredRun& run, const FclibQuery& query);

}  // namespace quoin
