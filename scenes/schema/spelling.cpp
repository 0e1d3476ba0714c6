#include "scenes/schema/spelling.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "scenes/files/text.h"

namespace quoin {
namespace {

/// Counts insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> before_last = last;
    last = row;
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> closest_word(std::string_view word, std::span<const std::string> known) {
  std::optional<std::string> closest;
  std::size_t least = (word.size() + 1) / 3 + 1;
  for (const std::string& candidate : known) {
    constexpr std::size_t longest = 100;
    if (std::max(word.size(), candidate.size()) > longest) continue;
    const std::size_t distance = edit_distance(lower_case(word), lower_case(candidate));
    if (distance < least) {
      least = distance;
      closest = candidate;
    }
  }
  return closest;
}

std::string suggestion(std::string_view word, std::span<const std::string> known) {
  constexpr std::size_t most_listed = 24;
  if (const auto closest = closest_word(word, known)) return "did you mean '" + *closest + "'?";
  if (known.empty()) return "none is defined";
  if (known.size() > most_listed) return "expected one such as " + alternatives(known.first(3));
  return "expected " + alternatives(known);
}

std::string alternatives(std::span<const std::string> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 < words.size() ? ", " : " or ";
    text += words[i];
  }
  return text;
}

}  // namespace quoin
