#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace quoin {

inline constexpr std::size_t most_runs = 100'000;

/// A parameter and the values that it takes, each in YAML as for --set.
struct Variation {
  std::string name;
  std::vector<std::string> values;
};

/// Reads the NAME=A,B,C of --vary, where an item may also be a range or a pattern of files. Files
/// are sought as the scene seeks them: in `scene_folder`, and then here. Throws InputError.
Variation parse_variation(const std::string& text, const std::filesystem::path& scene_folder);

/// Any text as one YAML value.
std::string as_yaml_text(const std::string& text);

}  // namespace quoin
