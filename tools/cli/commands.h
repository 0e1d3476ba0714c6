#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

namespace quoin {

enum class ExitStatus { done = 0, failure = 1, bad_input = 2, not_converged = 3 };

/// Carries a command out, once its options are parsed. It may throw: main() reports InputError and
/// MissingRule as bad input, and anything else as a failure.
using Action = std::function<ExitStatus()>;

// Each of these declares the options of one command, and has a line in the table in main.cpp.
Action declare_run(CLI::App& command);
Action declare_check(CLI::App& command);
Action declare_export(CLI::App& command);
Action declare_law(CLI::App& command);
Action declare_example(CLI::App& command);
Action declare_schema(CLI::App& command);

/// Declares the option --set.
inline void add_set_option(CLI::App& command, std::vector<std::string>& overrides) {
  command.add_option("--set", overrides, "Give a parameter a new value, in YAML; may be repeated")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
}

inline void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << '\n';
}

}  // namespace quoin
