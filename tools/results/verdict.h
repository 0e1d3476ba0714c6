#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "scenes/scene.h"
#include "tools/results/summary.h"

namespace quoin {

/// The lines that open a run: the first few of the warnings that `quoin check` lists, and any
/// about the size of its results.
std::vector<std::string> first_findings(const Scene& scene, const Contacts& contacts);

/// How a run ended, in words.
struct Verdict {
  std::string headline;
  std::vector<std::string> details;
};

Verdict verdict_of(const Scene& scene, const Summary& summary);

/// A probe's least, greatest and last value, each with the unit that suits them all.
std::array<std::string, 3> range_texts(const Probe& probe, const ProbeRange& range);

/// The few lines that close a run: how it ended, the probes' extremes and where the results are.
std::string verdict_text(const Scene& scene, const Summary& summary,
                         const std::filesystem::path& folder);

}  // namespace quoin
