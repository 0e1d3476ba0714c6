#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace quoin {

/// The known word that `word` is most likely a slip for, if one is near enough.
std::optional<std::string> closest_word(std::string_view word, std::span<const std::string> known);

/// "did you mean 'x'?", or else a list of the known words.
std::string suggestion(std::string_view word, std::span<const std::string> known);

/// "a, b or c"
std::string alternatives(std::span<const std::string> words);

}  // namespace quoin
