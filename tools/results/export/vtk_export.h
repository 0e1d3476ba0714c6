#pragma once

#include <filesystem>

#include "tools/results/export/stored_run.h"

namespace quoin {

struct VtkSeries {
  std::filesystem::path path;  ///< of the file to open
  std::int64_t frames = 0;
  bool has_joints = false;
};

/// Writes a time series for ParaView into the folder `vtk` of the results, a frame at a time, in
/// place of any earlier one. Throws InputError if the run stored no frames.
VtkSeries export_vtk(const StoredRun& run);

/// Removes the series from a folder of results. Other files, such as a user's saved views, stay.
void remove_vtk_series(const std::filesystem::path& results);

}  // namespace quoin
