#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <string_view>

#include "scenes/files/text.h"

namespace quoin::reading {

/// Damages a file as editors, networks and tired fingers do. A seed always gives the same damage.
class Mutator {
 public:
  explicit Mutator(unsigned seed) : random_(seed) {}

  std::string mutated(std::string bytes) {
    for (std::size_t count = 1 + below(3); count > 0 && !bytes.empty(); --count) mutate(bytes);
    return bytes;
  }

 private:
  struct Stretch {
    std::size_t start;
    std::size_t size;
  };

  std::size_t below(std::size_t end) { return random_() % end; }

  /// A run of bytes between two of the `marks`.
  Stretch any_between(const std::string& bytes, std::string_view marks) {
    const std::size_t at = below(bytes.size());
    const std::size_t start = bytes.find_last_of(marks, at) + 1;
    return {start, std::min(bytes.find_first_of(marks, start), bytes.size()) - start};
  }

  Stretch any_line(const std::string& bytes) { return any_between(bytes, "\n"); }
  Stretch any_word(const std::string& bytes) { return any_between(bytes, " \n,:;[]{}"); }

  /// Most damage to the syntax is refused at once, so numbers are changed the most often.
  void change_number(std::string& bytes) {
    constexpr std::array extremes{"0",    "-1",         "1",           "2",         "3",
                                  "0.5",  "1e-9",       "1e-29",       "1e-320",    "1e9",
                                  "-1e9", "1e29",       "1e308",       "1e999",     "nan",
                                  "-inf", "2147483647", "-2147483648", "4294967297"};
    constexpr std::array factors{-1.0, 0.5, 2.0, 1.001, 1 + 1e-9, 1e-3};
    for (int tries = 0; tries < 50; ++tries) {
      const auto [start, size] = any_word(bytes);
      const auto number = parse_number(bytes.substr(start, size));
      if (!number) continue;
      bytes.replace(start, size,
                    below(2) == 0 ? extremes[below(extremes.size())]
                                  : fmt::format("{}", *number * factors[below(factors.size())]));
      return;
    }
  }

  void mutate(std::string& bytes) {
    constexpr std::array slips{"[",  "]",  "{",   "}",    "[]",   "{}",      ",",  ";",
                               ":",  ": ", "- ",  "\"",   "'",    "\\",      "\t", "\n",
                               "\r", "#",  "&a ", "*a",   "<<: ", "$",       "-$", "~",
                               "*",  "/",  " mm", "\x1B", "\xE9", "\xFF\xFE"};
    const auto [line, line_size] = any_line(bytes);
    const auto [word, word_size] = any_word(bytes);
    const Stretch other = any_word(bytes);
    switch (below(14)) {
      case 0:
        bytes.resize(below(bytes.size()));
        break;
      case 1:
        bytes[below(bytes.size())] ^= static_cast<char>(1U << below(8));
        break;
      case 2:
        bytes.insert(word, slips[below(slips.size())]);
        break;
      case 3:
        bytes.replace(word, word_size, slips[below(slips.size())]);
        break;
      case 4:
      case 5:
        bytes.replace(word, word_size, bytes.substr(other.start, other.size));
        break;
      case 6:
        bytes.erase(line, line_size + 1);
        break;
      case 7:
        bytes.insert(any_line(bytes).start, bytes.substr(line, line_size + 1));
        break;
      default:
        change_number(bytes);
    }
  }

  std::mt19937 random_;
};

}  // namespace quoin::reading
