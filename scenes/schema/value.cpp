#include "scenes/schema/value.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenes/files/accents.h"
#include "scenes/files/text.h"
#include "scenes/schema/document.h"
#include "scenes/schema/doubts.h"
#include "scenes/schema/spelling.h"
#include "scenes/units.h"

namespace quoin {
namespace {

bool in_range(double number, Key::Range range) {
  switch (range) {
    case Key::Range::positive:
      return number > 0;
    case Key::Range::not_negative:
      return number >= 0;
    case Key::Range::fraction:
      return number >= 0 && number <= 1;
    case Key::Range::any:
      break;
  }
  return true;
}

/// What one value of this kind must be, where the key itself may allow other forms too.
std::string expectation_as(Key::Kind kind, Key key) {
  if (key.kind != kind) key.form = {};
  key.kind = kind;
  return expectation(key);
}

/// Windows and macOS overlook differences in case and accents that count here.
std::string similar_file_hint(const std::filesystem::path& path) {
  constexpr std::size_t most_compared = 1000;
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator
           file(path.has_parent_path() ? path.parent_path() : ".", error),
       end;
       !error && file != end && names.size() < most_compared; file.increment(error)) {
    if (file->path().filename() != path.filename()) names.push_back(file->path().filename());
  }
  std::ranges::sort(names);
  const auto similar = closest_word(path.filename().string(), names);
  return similar ? fmt::format("; did you mean '{}'?", *similar) : "";
}

}  // namespace

Value::Value(Document& document, const Node& node, std::string place, const Key& key)
    : document_(&document), node_(&node), place_(std::move(place)), key_(key) {}

bool Value::is_empty() const {
  return node_->kind == Node::Kind::nothing && node_->problem.empty();
}
bool Value::is_list() const { return node_->kind == Node::Kind::list; }
bool Value::is_mapping() const { return node_->kind == Node::Kind::mapping; }
bool Value::is(std::string_view word) const {
  return node_->kind == Node::Kind::scalar && node_->text == word;
}
const std::string& Value::name() const { return node_->key; }

double Value::number() const {
  const auto refuse = [&](const std::string& reason) {
    fail(fmt::format("expected {}, found {}{}{}", expectation_as(Key::Kind::number, key_), found(),
                     reason.empty() ? "" : ": ", reason));
  };
  if (node_->text.find('$') != std::string::npos)
    refuse("a parameter stands for a whole value, unit included");
  double number = 0;
  try {
    number = parse_quantity(node_->text, key_.unit);
  } catch (const UnitError& error) {
    refuse(error.what());
  }
  if (!in_range(number, key_.range)) refuse("");
  const double largest = key_.unit == "m" ? most_metres : most_in_si;
  if (std::abs(number) > largest) refuse(fmt::format("it is beyond the limit of {:g}", largest));
  if (key_.range == Key::Range::positive && number < 1e-30) refuse("it is too small to work with");
  if (const std::string doubt = doubt_about(key_, node_->text, number); !doubt.empty()) warn(doubt);
  return number;
}

long Value::integer() const {
  const auto number = parse_number(node_->text);
  if (!number || *number != std::floor(*number) || *number < static_cast<double>(key_.least()) ||
      *number > static_cast<double>(key_.most)) {
    expected(expectation_as(Key::Kind::integer, key_));
  }
  return static_cast<long>(*number);
}

bool Value::flag() const {
  const std::string word = lower_case(node_->text);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  expected("true or false");
}

std::string Value::text() const {
  if (node_->kind != Node::Kind::scalar) expected(expectation(key_));
  if (key_.kind == Key::Kind::choice) index_in(key_.choices(), "value");
  return node_->text;
}

std::size_t Value::index_in(std::span<const std::string> known, std::string_view noun) const {
  if (node_->kind != Node::Kind::scalar) expected(expectation(key_));
  const auto match = std::find(known.begin(), known.end(), node_->text);
  if (match == known.end())
    fail(fmt::format("unknown {} {}; {}", noun, found(), suggestion(node_->text, known)));
  return match - known.begin();
}

Vector3 Value::vector() const {
  const auto axes = static_cast<std::size_t>(document_->dimension);
  if (!is_list() || node_->children.size() != axes)
    expected(axes == 2 ? "[x, y] in a 2D scene" : "[x, y, z] in a 3D scene");
  const std::vector<double> entries = numbers();
  return {entries[0], entries[1], axes == 3 ? entries[2] : 0};
}

std::vector<double> Value::numbers() const {
  if (!is_list()) expected(expectation_as(Key::Kind::numbers, key_));
  std::vector<double> entries;
  MistakeList list;
  for (const Value& item : items()) list.attempt([&] { entries.push_back(item.number()); });
  list.finish();
  return entries;
}

std::filesystem::path Value::file() const {
  std::filesystem::path path = path_on_disk(document_->path().parent_path(), text());
  std::error_code ignored;
  // A shell completes a path from the current folder.
  if (node_->from_command_line && !exists(path, ignored) &&
      exists(path_on_disk({}, text()), ignored))
    path = path_on_disk({}, text());
  if (!is_regular_file(path, ignored))
    fail(fmt::format("there is no file '{}'{}", path.string(), similar_file_hint(path)));
  auto& inputs = document_->inputs;
  if (std::find(inputs.begin(), inputs.end(), path) == inputs.end()) inputs.push_back(path);
  return path;
}

double Value::unit_size() const {
  const auto size = quoin::unit_size(text(), key_.unit);
  if (!size) expected(fmt::format("a unit with the dimension of {}", key_.unit));
  return *size;
}

std::vector<Value> Value::items() const {
  if (!is_list() && !is_empty())
    expected(key_.kind == Key::Kind::other ? expectation(key_) : "a list");
  std::vector<Value> values;
  for (const Node& item : node_->children) {
    values.emplace_back(*document_, item, fmt::format("{}[{}]", place_, values.size()), key_);
  }
  return values;
}

std::vector<Value> Value::entries() const {
  if (!is_mapping() && !is_empty()) expected("a mapping, as in {key: value}");
  std::vector<Value> values;
  std::map<std::string_view, int> lines;
  for (const Node& entry : node_->children) {
    document_->attempt([&] {
      const Value value = child(entry, key_);
      const auto [first, is_new] = lines.emplace(entry.key, entry.line);
      if (entry.key.empty()) value.fail("expected a name before the colon");
      if (!is_new)
        value.fail(fmt::format("repeated; it is already given on line {}", first->second));
      values.push_back(value);
    });
  }
  return values;
}

std::optional<Value> Value::find(const Key& key) const {
  const Node* entry = node_->find(key.name);
  if (entry == nullptr) return std::nullopt;
  return child(*entry, key);
}

Fields Value::fields() const { return {*this, key_.keys}; }
Fields Value::fields(std::span<const Key> keys) const { return {*this, keys}; }
Value Value::as(const Key& key) const { return {*document_, *node_, place_, key}; }

void Value::fail(const std::string& message) const {
  throw InputError({mistake(node_->problem.empty() ? message : node_->problem)});
}

void Value::expected(const std::string& what) const {
  fail(fmt::format("expected {}, found {}", what, found()));
}

void Value::warn(const std::string& message) const {
  document_->warnings.push_back(mistake(message).text());
}

Value Value::child(const Node& node, const Key& key) const {
  return {*document_, node, place_.empty() ? node.key : place_ + "." + node.key, key};
}

Mistake Value::mistake(const std::string& message) const {
  const std::string origin = node_->origin.empty() ? "" : " (from " + node_->origin + ")";
  return {document_->path().string(), node_->line, place_, message + origin};
}

std::string Value::found() const {
  constexpr std::size_t longest = 80;
  if (is_mapping()) return "a mapping";
  if (is_list()) return fmt::format("a list of {}", node_->children.size());
  if (node_->kind == Node::Kind::nothing) return "nothing";
  return node_->text.size() > longest ? "a long text" : "'" + node_->text + "'";
}

}  // namespace quoin
