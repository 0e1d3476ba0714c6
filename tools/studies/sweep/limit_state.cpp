#include "tools/studies/sweep/limit_state.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "scenes/files/text.h"
#include "scenes/schema/spelling.h"
#include "scenes/units.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

/// 0 for a run that did not read the probe.
double peak_of(const std::string& probe, const RunResult& result) {
  const auto range = result.probes.find(probe);
  return range == result.probes.end() ? 0 : std::max(range->second.max, -range->second.min);
}

/// To 1, 2 or 5 times a power of ten.
double rounded_down(double number) {
  const double decade = std::pow(10.0, std::floor(std::log10(number)));
  return decade * (number >= 5 * decade ? 5 : number >= 2 * decade ? 2 : 1);
}

std::vector<LimitState> round_limits(const Probe& probe, const std::vector<RunResult>& results) {
  // What moves by less than a tenth of a millimetre, or of a milliradian, has stood still.
  constexpr double least_motion = 1e-4;
  std::vector<double> peaks;
  for (const RunResult& result : results) {
    if (const double peak = peak_of(probe.name, result); peak >= least_motion)
      peaks.push_back(peak);
  }
  std::ranges::sort(peaks);
  const double unit = probe.unit == "rad" ? std::numbers::pi / 180 : 1;
  std::vector<LimitState> limits;
  for (std::size_t quartile = 1; quartile <= 3 && !peaks.empty(); ++quartile) {
    const double size = unit * rounded_down(peaks[peaks.size() * quartile / 4] / unit);
    if (!limits.empty() && limits.back().size == size) continue;
    limits.push_back(
        {probe.name + " reaches " + quantity_text(size, probe.unit, size), probe.name, size});
  }
  return limits;
}

}  // namespace

std::optional<bool> LimitState::is_exceeded_by(const RunResult& result) const {
  if (result.kind == RunResult::Kind::collapsed || peak_of(probe, result) >= size) return true;
  if (result.kind == RunResult::Kind::completed) return false;
  return std::nullopt;
}

LimitState read_limit(const std::string& text, const std::vector<Probe>& probes) {
  const auto mistake = [&](const std::string& message) {
    return InputError("", 0, "--limit " + text, message);
  };
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos) throw mistake("expected PROBE=VALUE");
  const std::string name(trimmed(text.substr(0, equals)));
  const std::string value(trimmed(text.substr(equals + 1)));
  const auto probe = std::ranges::find(probes, name, &Probe::name);
  if (probe == probes.end()) {
    std::vector<std::string> known;
    for (const Probe& each : probes) known.push_back(each.name);
    throw mistake(fmt::format("unknown probe '{}'; {}", name, suggestion(name, known)));
  }
  const auto size = si_quantity(value);
  if (!size || size->value <= 0 || !(size->unit.empty() || size->unit == probe->unit)) {
    throw mistake(
        fmt::format("expected a positive quantity in {}, found '{}'", probe->unit, value));
  }
  return {name + " reaches " + value, name, size->value};
}

std::vector<LimitState> telling_limits(const std::vector<Probe>& probes,
                                       const std::vector<RunResult>& results) {
  if (std::ranges::count(results, RunResult::Kind::collapsed, &RunResult::kind) == 0) {
    for (const Probe& probe : probes) {
      if (probe.unit != "m" && probe.unit != "rad") continue;
      if (auto limits = round_limits(probe, results); !limits.empty()) return limits;
    }
  }
  return {LimitState{}};
}

}  // namespace quoin
