#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenes/limits.h"

namespace quoin {

/// A file as it is on disk. Throws InputError, also if it is longer than `most`.
std::string read_bytes(const std::filesystem::path& path, std::size_t most = most_file_bytes);

/// Turns UTF-8, UTF-16 or UTF-32, with a byte-order mark or without, or else Windows-1252, into
/// UTF-8 with "\n" for line ends. Throws InputError, naming `file`, if the bytes are not text.
std::string decode_text(std::string_view bytes, const std::string& file);

/// Whether the bytes decode with no guess at a code page.
bool is_unicode(std::string_view bytes);

/// A text file, decoded. All text comes into the program this way. Throws InputError.
std::string read_text(const std::filesystem::path& path, std::size_t most = most_file_bytes);

/// Line n is at index n - 1.
std::vector<std::string_view> split_lines(std::string_view text);

/// The runs of characters between blanks.
std::vector<std::string_view> split_words(std::string_view text);

std::string_view trimmed(std::string_view text);

std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// With the typeset minus sign, and spaces that do not break, in ASCII.
std::string with_plain_signs(std::string_view text);

/// Valid UTF-8 that no terminal takes for a command. Control codes other than the tab and the new
/// line become their pictures, such as ␛.
std::string printable(std::string_view text);

/// With A to Z in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// The finite number that all of `text` spells with a decimal point, whatever the locale.
std::optional<double> parse_number(std::string_view text);

}  // namespace quoin
