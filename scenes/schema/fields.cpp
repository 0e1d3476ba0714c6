#include <fmt/core.h>

#include <algorithm>

#include "scenes/schema/document.h"
#include "scenes/schema/spelling.h"
#include "scenes/schema/value.h"

namespace quoin {
namespace {

void check_kind(const Value& value) {
  switch (value.key().kind) {
    case Key::Kind::number:
      value.number();
      break;
    case Key::Kind::integer:
      value.integer();
      break;
    case Key::Kind::flag:
      value.flag();
      break;
    case Key::Kind::text:
    case Key::Kind::choice:
      value.text();
      break;
    case Key::Kind::vector:
      value.vector();
      break;
    case Key::Kind::numbers:
      value.numbers();
      break;
    case Key::Kind::section:
      value.fields();
      break;
    case Key::Kind::sections:
    case Key::Kind::named:
      for_each_item(value, [](const Fields&) {});
      break;
    case Key::Kind::other:
      break;
  }
}

}  // namespace

Fields::Fields(Value mapping, std::span<const Key> keys)
    : mapping_(std::move(mapping)), keys_(keys) {
  Document& document = mapping_.document();
  for (const Value& entry : mapping_.entries()) document.attempt([&] { check_entry(entry); });
  for (const Key& key : keys_) {
    if (key.required()) document.attempt([&] { (*this)[key.name]; });
  }
}

bool Fields::has(std::string_view name) const {
  const Key* key = key_named(name);
  const auto value = key != nullptr ? mapping_.find(*key) : std::nullopt;
  if (!value) return false;
  if (key->when_absent.empty()) return true;
  if (key->kind == Key::Kind::text) return !value->is_empty();
  return key->kind != Key::Kind::number || !value->is(key->when_absent);
}

Value Fields::operator[](std::string_view name) const {
  const Key* key = key_named(name);
  if (key == nullptr) throw std::logic_error(fmt::format("the schema has no key '{}'", name));
  if (const auto value = mapping_.find(*key)) return *value;
  if (key->fallback.empty()) {
    missing(std::array{name},
            fmt::format("missing key '{}': expected {}", name, expectation(*key)));
  }
  Node& fallback = mapping_.document().fallbacks_.emplace_back(parse_yaml(key->fallback, ""));
  fallback.key = name;
  fallback.line = mapping_.node_->line;
  return mapping_.child(fallback, *key);
}

std::string_view Fields::one_of(std::span<const std::string_view> names) const {
  const std::vector<std::string> options(names.begin(), names.end());
  std::string_view given;
  for (const std::string_view name : names) {
    if (!has(name)) continue;
    if (!given.empty())
      (*this)[name].fail(fmt::format("cannot stand beside '{}'; give one of them", given));
    given = name;
  }
  if (given.empty()) missing(names, "expected one of the keys " + alternatives(options));
  return given;
}

const Key* Fields::key_named(std::string_view name) const {
  const auto key =
      std::find_if(keys_.begin(), keys_.end(), [&](const Key& each) { return each.name == name; });
  return key == keys_.end() ? nullptr : &*key;
}

std::vector<std::string> Fields::key_names() const {
  std::vector<std::string> names;
  for (const Key& key : keys_) names.emplace_back(key.name);
  return names;
}

void Fields::check_entry(const Value& entry) const {
  const Key* key = key_named(entry.name());
  if (key == nullptr) reject_unknown(entry);
  if (has(key->name)) check_kind(entry.as(*key));
}

void Fields::reject_unknown(const Value& entry) const {
  const std::string& name = entry.name();
  std::string hint = suggestion(name, key_names());
  // YAML cuts {friction: 0,6} at the comma, and takes {friction:0.6} for one word.
  if (name.front() >= '0' && name.front() <= '9') hint = "write a decimal point, not a comma";
  if (name.find(':') != std::string::npos) hint = "put a space after the colon";
  throw InputError({entry.mistake(fmt::format("unknown key '{}'; {}", name, hint))});
}

void Fields::missing(std::span<const std::string_view> names, const std::string& message) const {
  for (const Node& entry : mapping_.node_->children) {
    if (entry.key.empty() || key_named(entry.key) != nullptr) continue;
    const auto meant = closest_word(entry.key.substr(0, entry.key.find(':')), key_names());
    if (meant && std::find(names.begin(), names.end(), *meant) != names.end()) {
      reject_unknown(mapping_.child(entry, mapping_.key()));
    }
  }
  mapping_.fail(message);
}

}  // namespace quoin
