#pragma once

#include <filesystem>

#include "tools/studies/calibration/fit.h"

namespace quoin {

inline constexpr const char* fitted_law_name = "law.yaml";

/// Writes the laws, their curves, the summary and the report. Throws InputError for a folder that
/// holds anything but an earlier calibration, and std::system_error if a write fails.
void write_calibration(const Calibration& calibration, const Ranking& ranking,
                       const std::filesystem::path& folder);

}  // namespace quoin
