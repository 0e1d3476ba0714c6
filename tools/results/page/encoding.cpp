#include "tools/results/page/encoding.h"

#include <array>

#include "scenes/files/text.h"

namespace quoin::html {

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char character : printable(text)) {
    if (std::string_view("<>&\"'").find(character) == std::string_view::npos) {
      safe += character;
    } else {
      safe += "&#" + std::to_string(int{character}) + ';';
    }
  }
  return safe;
}

std::string base64(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  char* next = text.data();
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    const unsigned group =
        bytes[i] << 16 | (count > 1 ? bytes[i + 1] << 8 : 0) | (count > 2 ? bytes[i + 2] : 0);
    for (std::size_t k = 0; k <= count; ++k) *next++ = digits[group >> (18 - 6 * k) & 63];
  }
  return text;
}

std::string floats_text(std::span<const double> values) {
  const std::vector<float> floats(values.begin(), values.end());
  return base64({reinterpret_cast<const std::uint8_t*>(floats.data()), 4 * floats.size()});
}

std::string json_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json trace_json(const Trace& trace) {
  constexpr std::array styles = {"line", "dashed", "points"};
  return {{"label", trace.label},
          {"x", floats_text(trace.x)},
          {"y", floats_text(trace.y)},
          {"style", styles.at(static_cast<std::size_t>(trace.style))},
          {"colour", trace.colour < 0 ? Json() : Json(trace.colour)}};
}

}  // namespace quoin::html
