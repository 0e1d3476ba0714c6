#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <string_view>

#include "tools/results/page/page.h"

namespace quoin::html {

using Json = nlohmann::ordered_json;

/// Text that stays text in an element or a quoted attribute, of HTML or XML.
std::string escaped(std::string_view text);

std::string base64(std::span<const std::uint8_t> bytes);

/// In single precision and base 64, as floatsOf() in page.js reads them.
std::string floats_text(std::span<const double> values);

/// Bytes that are not UTF-8 are replaced, and numbers that are not finite become null.
std::string json_text(const Json& json);

Json trace_json(const Trace& trace);

}  // namespace quoin::html
