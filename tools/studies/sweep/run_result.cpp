#include "tools/studies/sweep/run_result.h"

#include <fmt/core.h>

#include <array>
#include <cstring>
#include <nlohmann/json.hpp>

#include "scenes/files/text.h"
#include "tools/results/format.h"

namespace quoin {
namespace {

constexpr std::array run_statuses{"completed", "collapsed", "not_converged",
                                  "bad_input", "failed",    "pending"};

/// Pending, unless the text is a whole summary with a verdict.
RunResult verdict_in(const std::string& text) {
  using Kind = RunResult::Kind;
  try {
    const auto summary = nlohmann::ordered_json::parse(text);
    RunResult result;
    for (const Kind kind : {Kind::completed, Kind::collapsed, Kind::not_converged}) {
      if (summary.at("status") == RunResult{kind}.status()) result.kind = kind;
    }
    if (!result.has_verdict()) return {};
    for (const auto& stage : summary.at("stages")) {
      result.stage = stage.at("name");
      result.fraction = stage.at("fraction");
    }
    for (const auto& probe : summary.at("probes").items()) {
      const auto& range = probe.value();
      result.probes[probe.key()] = {range.at("min"), range.at("max"), range.at("last")};
    }
    return result;
  } catch (const nlohmann::json::exception&) {
    return {};
  }
}

}  // namespace

const char* RunResult::status() const { return run_statuses.at(static_cast<std::size_t>(kind)); }

RunResult stored_result(const std::filesystem::path& folder) {
  const std::filesystem::path summary = folder / summary_name;
  return is_regular_file(summary) ? verdict_in(read_bytes(summary)) : RunResult{};
}

RunResult reported_result(const JobReport& report) {
  RunResult result = verdict_in(report.summary);
  std::string error;
  for (const std::string_view line : split_lines(report.log)) {
    constexpr std::string_view warning = "warning: ";
    if (line.starts_with(warning)) {
      result.warnings.emplace_back(line.substr(warning.size()));
    } else if (error.empty()) {
      error = line;
    }
  }
  if (result.has_verdict()) return result;

  constexpr int status_of_bad_input = 2;
  result.kind =
      report.ending == status_of_bad_input ? RunResult::Kind::bad_input : RunResult::Kind::failed;
  if (report.ending < 0) error = fmt::format("ended by a signal: {}", strsignal(-report.ending));
  result.error = error.empty() ? fmt::format("ended with the status {}", report.ending) : error;
  return result;
}

}  // namespace quoin
