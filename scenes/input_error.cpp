#include "scenes/input_error.h"

#include <algorithm>
#include <utility>

namespace quoin {
namespace {

std::string one_to_a_line(const std::vector<Mistake>& mistakes) {
  constexpr std::size_t most_shown = 50;
  std::string lines;
  for (std::size_t i = 0; i < std::min(mistakes.size(), most_shown); ++i) {
    lines += (i > 0 ? "\n" : "") + mistakes[i].text();
  }
  if (mistakes.size() > most_shown) {
    lines += "\nand " + std::to_string(mistakes.size() - most_shown) + " more";
  }
  return lines;
}

}  // namespace

std::string Mistake::text() const {
  std::string place = file;
  if (line > 0) place += ":" + std::to_string(line);
  if (!place.empty()) place += ": ";
  if (!key.empty()) place += key + ": ";
  return place + message;
}

InputError::InputError(std::vector<Mistake> mistakes)
    : std::runtime_error(one_to_a_line(mistakes)), mistakes_(std::move(mistakes)) {}

InputError::InputError(std::string file, int line, std::string key, std::string message)
    : InputError(
          std::vector<Mistake>{{std::move(file), line, std::move(key), std::move(message)}}) {}

}  // namespace quoin
