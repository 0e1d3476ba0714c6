#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "tools/results/results_folder.h"

namespace quoin {

using Json = nlohmann::ordered_json;

/// The keys that every study's summary.json starts with.
inline Json study_summary(const char* format, const std::string& title) {
  return {{"format", format}, {"version", 1}, {"quoin_version", QUOIN_VERSION}, {"title", title}};
}

inline void write_study_summary(const ResultsFolder& folder, const Json& summary) {
  folder.write_summary(summary.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

}  // namespace quoin
