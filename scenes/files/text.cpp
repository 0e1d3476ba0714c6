#include "scenes/files/text.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>
#include <system_error>

#include "scenes/files/accents.h"
#include "scenes/input_error.h"

namespace quoin {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view blanks = " \t\n\r\f\v";

class Utf8Converter {
 public:
  explicit Utf8Converter(const char* encoding) : converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1)
      throw std::system_error(errno, std::generic_category(), fmt::format("iconv {}", encoding));
  }
  Utf8Converter(const Utf8Converter&) = delete;
  Utf8Converter& operator=(const Utf8Converter&) = delete;
  ~Utf8Converter() { iconv_close(converter_); }

  /// Moves text from the front of `bytes` to the end of `output`, up to the first invalid byte.
  void move(std::string_view& bytes, std::string& output) {
    for (std::size_t written = 1; !bytes.empty() && written > 0;) {
      char* from = const_cast<char*>(bytes.data());  // iconv only reads it
      std::size_t unread = std::min(bytes.size(), buffer_.size() / 3);
      char* to = buffer_.data();
      std::size_t room = buffer_.size();
      iconv(converter_, &from, &unread, &to, &room);
      written = buffer_.size() - room;
      output.append(buffer_.data(), written);
      bytes.remove_prefix(from - bytes.data());
    }
  }

 private:
  iconv_t converter_;
  std::array<char, 4096> buffer_{};
};

/// Bytes that are not UTF-8 count as Windows-1252 one by one, since an edited file may hold both.
void move_mixed_to_utf8(std::string_view& bytes, std::string& output) {
  Utf8Converter utf8("UTF-8");
  utf8.move(bytes, output);
  if (bytes.empty()) return;
  for (Utf8Converter windows("WINDOWS-1252"); !bytes.empty(); utf8.move(bytes, output)) {
    std::string_view stray = bytes.substr(0, 1);
    windows.move(stray, output);
    if (!stray.empty()) return;
    bytes.remove_prefix(1);
  }
}

std::string as_valid_utf8(std::string_view bytes) {
  Utf8Converter utf8("UTF-8");
  std::string valid;
  for (utf8.move(bytes, valid); !bytes.empty(); utf8.move(bytes, valid)) {
    valid += "\uFFFD";
    bytes.remove_prefix(1);
  }
  return valid;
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

std::string read_bytes(const std::filesystem::path& path, std::size_t most) {
  const auto unreadable = [&](int cause) {
    return InputError(path.string(), 0, "",
                      "cannot be read: " + std::generic_category().message(cause));
  };
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw unreadable(EISDIR);
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw unreadable(errno);
  // A pipe or a device has no size, so the bytes are counted as well.
  const std::size_t size = is_regular_file(path, ignored) ? file_size(path, ignored) : 0;
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (std::max(size, bytes.size()) <= most) {
    stream.read(buffer.data(), buffer.size());
    if (stream.bad()) throw unreadable(errno);
    if (stream.gcount() == 0) return bytes;
    bytes.append(buffer.data(), stream.gcount());
  }
  throw InputError(path.string(), 0, "",
                   fmt::format("the file is larger than the limit of {} MB", most / 1'000'000));
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  std::string decoded;
  if (const char* wide = wide_encoding(bytes)) {
    Utf8Converter(wide).move(bytes, decoded);
  } else {
    move_mixed_to_utf8(bytes, decoded);
  }
  if (!bytes.empty() || decoded.find('\0') != std::string::npos) {
    const auto sound = std::string_view(decoded).substr(0, decoded.find('\0'));
    throw InputError(file, static_cast<int>(std::ranges::count(sound, '\n')) + 1, "",
                     "expected a text file in UTF-8, UTF-16 or Windows-1252; this one is binary, "
                     "damaged or cut off");
  }
  std::string_view text = decoded;
  constexpr std::string_view mark = "\uFEFF";
  while (text.starts_with(mark)) text.remove_prefix(mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // the end-of-file mark of DOS
  return with_accents_joined(replaced(replaced(text, "\r\n", "\n"), "\r", "\n"));
}

bool is_unicode(std::string_view bytes) {
  const char* wide = wide_encoding(bytes);
  std::string decoded;
  Utf8Converter(wide != nullptr ? wide : "UTF-8").move(bytes, decoded);
  return bytes.empty();
}

std::string read_text(const std::filesystem::path& path, std::size_t most) {
  return decode_text(read_bytes(path, most), path.string());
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

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; }))
    return std::string(text);
  std::string shown;
  for (const char byte : as_valid_utf8(text)) {
    const auto code = static_cast<unsigned char>(byte);
    if (code == 0x7F || (code < ' ' && byte != '\t' && byte != '\n')) {
      shown += {'\xE2', '\x90', static_cast<char>(code == 0x7F ? 0xA1 : 0x80 + code)};  // U+2400 on
    } else if (shown.ends_with('\xC2') && code < 0xA0) {  // U+0080 to U+009F have no pictures
      shown.pop_back();
      shown += "\uFFFD";
    } else {
      shown += byte;
    }
  }
  return shown;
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
