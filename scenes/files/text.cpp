#include "scenes/files/text.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>
#include <sstream>

#include "scenes/input_error.h"

namespace quoin {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view blanks = " \t\n\r\f\v";

/// Moves text from the front of `bytes` to the end of `output`, up to the first invalid byte.
void move_to_utf8(std::string_view& bytes, const char* encoding, std::string& output) {
  std::array<char, 4096> buffer{};
  char* from = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t unread = bytes.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  for (std::size_t written = 1; unread > 0 && written > 0;) {
    char* to = buffer.data();
    std::size_t room = buffer.size();
    iconv(converter, &from, &unread, &to, &room);
    written = buffer.size() - room;
    output.append(buffer.data(), written);
  }
  iconv_close(converter);
  bytes = {from, unread};
}

/// Bytes that are not UTF-8 count as Windows-1252 one by one, since an edited file may hold both.
void move_mixed_to_utf8(std::string_view& bytes, std::string& output) {
  for (move_to_utf8(bytes, "UTF-8", output); !bytes.empty(); move_to_utf8(bytes, "UTF-8", output)) {
    std::string_view stray = bytes.substr(0, 1);
    move_to_utf8(stray, "WINDOWS-1252", output);
    if (!stray.empty()) return;
    bytes.remove_prefix(1);
  }
}

/// The encoding that a byte-order mark declares, or that the zero bytes of ASCII letters betray.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) <= bytes.size() / 4) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const auto unreadable = [&](int cause) {
    return InputError(path.string(), 0, "",
                      "cannot be read: " + std::generic_category().message(cause));
  };
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw unreadable(EISDIR);
  const std::ifstream stream(path, std::ios::binary);
  if (!stream) throw unreadable(errno);
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  return std::move(bytes).str();
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  std::string decoded;
  if (const char* wide = wide_encoding(bytes)) {
    move_to_utf8(bytes, wide, decoded);
  } else {
    move_mixed_to_utf8(bytes, decoded);
  }
  if (!bytes.empty() || decoded.find('\0') != std::string::npos) {
    throw InputError(file, 0, "", "expected a text file in UTF-8, UTF-16 or Windows-1252");
  }
  std::string_view text = decoded;
  constexpr std::string_view mark = "\uFEFF";
  while (text.starts_with(mark)) text.remove_prefix(mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // the end-of-file mark of DOS
  return replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
}

bool is_unicode(std::string_view bytes) {
  const char* wide = wide_encoding(bytes);
  std::string decoded;
  move_to_utf8(bytes, wide != nullptr ? wide : "UTF-8", decoded);
  return bytes.empty();
}

std::string read_text(const std::filesystem::path& path) {
  return decode_text(read_bytes(path), path.string());
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(blanks)));
  }
  return words;
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string with_plain_signs(std::string_view text) {
  std::string plain = replaced(text, "\u2212", "-");
  for (const char* space : {"\u00A0", "\u2009", "\u202F"}) plain = replaced(plain, space, " ");
  return plain;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end || !std::isfinite(number)) return std::nullopt;
  return number;
}

}  // namespace quoin
