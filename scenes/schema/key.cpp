#include "scenes/schema/key.h"

#include <fmt/core.h>

#include <vector>

#include "scenes/files/text.h"
#include "scenes/schema/spelling.h"

namespace quoin {
namespace {

std::string number_expectation(const Key& key) {
  const std::string noun = key.unit.empty() ? "number" : fmt::format("quantity in {}", key.unit);
  switch (key.range) {
    case Key::Range::positive:
      return "a positive " + noun;
    case Key::Range::not_negative:
      return "a " + noun + ", 0 or more";
    case Key::Range::fraction:
      return "a " + noun + " from 0 to 1";
    case Key::Range::any:
      break;
  }
  return "a " + noun;
}

std::string names_of(std::span<const Key> keys) {
  std::string names;
  for (const Key& key : keys) names += fmt::format("{}{}", names.empty() ? "" : ", ", key.name);
  return "{" + names + "}";
}

}  // namespace

long Key::least() const {
  if (range == Range::any) return -most;
  return range == Range::positive ? 1 : 0;
}

std::vector<std::string> Key::choices() const {
  const auto words = split_words(form);
  return {words.begin(), words.end()};
}

std::string expectation(const Key& key) {
  if (key.kind != Key::Kind::choice && !key.form.empty()) return std::string(key.form);
  const std::string entries =
      key.unit.empty() ? "numbers" : fmt::format("quantities in {}", key.unit);
  switch (key.kind) {
    case Key::Kind::number:
      return number_expectation(key);
    case Key::Kind::integer:
      return fmt::format("a whole number from {} to {}", key.least(), key.most);
    case Key::Kind::flag:
      return "true or false";
    case Key::Kind::text:
      return "text";
    case Key::Kind::choice:
      return alternatives(key.choices());
    case Key::Kind::vector:
      return "a list of " + entries + ", one per axis";
    case Key::Kind::numbers:
      return "a list of " + entries;
    case Key::Kind::section:
      return names_of(key.keys);
    case Key::Kind::sections:
      return "a list of mappings";
    case Key::Kind::named:
      return "a mapping of names to mappings";
    case Key::Kind::other:
      break;
  }
  return "a value";
}

std::string reference_table(std::span<const Key> keys) {
  std::string table = "| key | value | default | meaning |\n|---|---|---|---|\n";
  for (const Key& key : keys) {
    std::string absent = key.required() ? "required" : std::string(key.when_absent);
    if (!key.fallback.empty()) absent = fmt::format("`{}`", key.fallback);
    table +=
        fmt::format("| `{}` | {} | {} | {} |\n", key.name, expectation(key), absent, key.meaning);
  }
  return table;
}

}  // namespace quoin
