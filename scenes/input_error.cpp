#include "scenes/input_error.h"

#include <algorithm>
#include <utility>

#include "scenes/files/text.h"

namespace quoin {
namespace {

std::string one_to_a_line(const std::vector<Mistake>& mistakes) {
  constexpr std::size_t most_shown = 100;
  std::string lines;
  for (std::size_t i = 0; i < std::min(mistakes.size(), most_shown); ++i) {
    lines += (i > 0 ? "\n" : "") + mistakes[i].text();
  }
  if (mistakes.size() > most_shown) {
    lines += "\nand at least " + std::to_string(mistakes.size() - most_shown) + " more";
  }
  return lines;
}

/// A message may quote a whole line of a file that is not text at all.
std::string clipped(const std::string& text, std::size_t most) {
  return text.size() > most ? text.substr(0, most) + "..." : text;
}

}  // namespace

std::string Mistake::text() const {
  std::string place = file;
  if (line > 0) place += ":" + std::to_string(line);
  if (!place.empty()) place += ": ";
  if (!key.empty()) place += clipped(key, 300) + ": ";
  return replaced(printable(place + clipped(message, 1000)), "\n", "\\n");
}

InputError::InputError(std::vector<Mistake> mistakes)
    : std::runtime_error(one_to_a_line(mistakes)), mistakes_(std::move(mistakes)) {}

InputError::InputError(std::string file, int line, std::string key, std::string message)
    : InputError(
          std::vector<Mistake>{{std::move(file), line, std::move(key), std::move(message)}}) {}

}  // namespace quoin
