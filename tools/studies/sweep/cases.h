#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/studies/sweep/variation.h"

namespace quoin {

/// The parameters that a sweep varies, with a row of values in YAML for each run.
struct Cases {
  std::vector<std::string> names;
  std::vector<std::vector<std::string>> rows{{}};
  std::vector<std::string> warnings;

  /// Repeats each row for each of the values. Throws InputError.
  void multiply(const Variation& variation);
};

/// Reads a table whose header names some of the scene's `parameters`. Throws InputError.
Cases read_cases(const std::filesystem::path& path, const std::vector<std::string>& parameters);

}  // namespace quoin
