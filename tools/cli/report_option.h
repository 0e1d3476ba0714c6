#pragma once

#include <CLI/CLI.hpp>
#include <filesystem>
#include <optional>
#include <string>

namespace quoin {

/// The option --report [PAGE] of a command that reads one file.
class ReportOption {
 public:
  /// `input` is the command's own argument. This object must outlive the parsing.
  void declare(CLI::App& command, CLI::Option& input, const std::string& shows);

  /// Writes the page with `write`, if one was asked for, and says where it is.
  void write(const std::filesystem::path& input,
             const std::function<void(const std::filesystem::path&)>& write) const;

 private:
  std::optional<std::filesystem::path> page_;  ///< empty for the default
};

}  // namespace quoin
