#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

namespace quoin {

enum class ExitStatus { done = 0, failure = 1, bad_input = 2, not_converged = 3 };

/// Carries a command out, once its options are parsed. It may throw: InputError and MissingRule
/// are reported as bad input, and anything else as a failure.
using Action = std::function<ExitStatus()>;

// Each of these declares the options of one command, and has a line in command_line.cpp.
Action declare_run(CLI::App& command);
Action declare_check(CLI::App& command);
Action declare_export(CLI::App& command);
Action declare_law(CLI::App& command);
Action declare_calibrate(CLI::App& command);
Action declare_sweep(CLI::App& command);
Action declare_fclib(CLI::App& command);
Action declare_example(CLI::App& command);
Action declare_schema(CLI::App& command);

/// Declares the option --set.
inline void add_set_option(CLI::App& command, std::vector<std::string>& overrides) {
  command.add_option("--set", overrides, "Give a parameter a new value, in YAML; may be repeated")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
}

/// Declares the option -o, for a folder that is otherwise named as `fallback` says.
inline void add_folder_option(CLI::App& command, std::string& folder, const std::string& fallback) {
  command.add_option("-o,--output", folder, "Where the results go; by default, " + fallback)
      ->type_name("DIR");
}

inline void add_quiet_option(CLI::App& command, bool& quiet) {
  command.add_flag("-q,--quiet", quiet, "Print only warnings and errors");
}

inline void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << '\n';
}

}  // namespace quoin
