#include "tools/results/export/step_selection.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "scenes/files/text.h"
#include "scenes/input_error.h"

namespace quoin {
namespace {

[[noreturn]] void refuse_steps(std::string_view found, std::string_view expected) {
  throw InputError("", 0, "--steps", fmt::format("expected {}, found '{}'", expected, found));
}

/// Removes and returns the text before a separator, or all of it.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  return trimmed(part);
}

}  // namespace

StepSelection::StepSelection(std::string_view text, std::int64_t last_step) {
  if (text.empty()) text = ":";
  while (!text.empty()) ranges_.push_back(parse_range(take_until(text, ','), last_step));
}

StepSelection::Range StepSelection::parse_range(std::string_view text, std::int64_t last_step) {
  constexpr std::string_view form = "a step, `last`, FIRST:LAST or FIRST:LAST:EVERY";
  std::string_view rest = text;
  const auto take_number = [&](std::int64_t number) {
    const std::string_view word = take_until(rest, ':');
    if (word.empty()) return number;
    if (word == "last") return last_step;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error != std::errc() || end != word.data() + word.size() || number < 0) {
      refuse_steps(text, form);
    }
    return number;
  };
  const std::int64_t first = take_number(0);
  const std::int64_t last = take_number(text.find(':') == text.npos ? first : last_step);
  const std::int64_t stride = take_number(1);
  if (first > last_step) refuse_steps(text, fmt::format("steps from 0 to {}", last_step));
  if (text.empty() || !rest.empty() || last < first || stride == 0) refuse_steps(text, form);
  return {first, std::min(last, last_step), stride};
}

bool StepSelection::contains(std::int64_t step) const {
  return std::ranges::any_of(ranges_, [step](const Range& range) {
    return range.first <= step && step <= range.last && (step - range.first) % range.stride == 0;
  });
}

std::int64_t StepSelection::first() const {
  return std::ranges::min(ranges_, {}, &Range::first).first;
}

std::int64_t StepSelection::last() const {
  return std::ranges::max(ranges_, {}, &Range::last).last;
}

}  // namespace quoin
