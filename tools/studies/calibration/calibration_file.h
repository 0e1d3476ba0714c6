#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scenes/law_reader.h"
#include "tools/studies/calibration/lab_test.h"

namespace quoin {

/// Of the terms of the misfit. They add up to 1.
struct MisfitWeights {
  double peak_stress;
  double peak_slip;
  double curve;
};

struct Candidate {
  std::string name;
  LawDraft draft;
  Mistake place;  ///< in the file, for a mistake that only the fit can find
};

/// A calibration file, checked and with its tests read.
struct Calibration {
  std::string title;
  std::string text;
  std::vector<Candidate> candidates;
  std::vector<LabTest> tests;
  MisfitWeights weights{};
  std::vector<std::string> warnings;
};

/// Each override is NAME=VALUE. Throws InputError.
Calibration load_calibration(const std::filesystem::path& path,
                             const std::vector<std::string>& overrides);

}  // namespace quoin
