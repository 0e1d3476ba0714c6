#include "scenes/law_reader.h"

#include <fmt/core.h>

#include <deque>
#include <map>

#include "scenes/schema/document.h"

namespace quoin {
namespace {

constexpr Key law_type_key{.name = "type",
                           .kind = Key::Kind::text,
                           .meaning = "Names the law.",
                           .form = "the name of a law type"};

Key::Kind kind_of(const LawParameter& parameter) {
  switch (parameter.kind) {
    case LawParameter::Kind::integer:
      return Key::Kind::integer;
    case LawParameter::Kind::flag:
      return Key::Kind::flag;
    case LawParameter::Kind::table:
      return Key::Kind::sections;
    case LawParameter::Kind::number:
      break;
  }
  return Key::Kind::number;
}

Key::Range range_of(const LawParameter& parameter) {
  switch (parameter.range) {
    case LawParameter::Range::positive:
      return Key::Range::positive;
    case LawParameter::Range::not_negative:
      return Key::Range::not_negative;
    case LawParameter::Range::fraction:
      return Key::Range::fraction;
    case LawParameter::Range::any:
      break;
  }
  return Key::Range::any;
}

/// The catalogue's parameters as keys. It owns what the keys point to.
class LawSchema {
 public:
  LawSchema() {
    for (const LawType& type : law_types())
      keys_[type.name] = convert(type.parameters, {law_type_key});
  }

  std::span<const Key> keys(const LawType& type) const { return keys_.at(type.name); }

 private:
  std::span<const Key> convert(std::span<const LawParameter> parameters, std::vector<Key> keys) {
    for (const LawParameter& parameter : parameters) {
      keys.push_back({.name = parameter.key,
                      .kind = kind_of(parameter),
                      .unit = parameter.unit,
                      .range = range_of(parameter),
                      .meaning = parameter.meaning,
                      .fallback = fallback_of(parameter),
                      .when_absent = parameter.when_absent,
                      .keys = convert(parameter.columns, {})});
    }
    return tables_.emplace_back(std::move(keys));
  }

  std::string_view fallback_of(const LawParameter& parameter) {
    if (!parameter.fallback) return {};
    if (parameter.kind == LawParameter::Kind::flag)
      return *parameter.fallback != 0 ? "true" : "false";
    return fallbacks_.emplace_back(fmt::format("{:g}", *parameter.fallback));
  }

  std::map<std::string_view, std::span<const Key>> keys_;
  std::deque<std::vector<Key>> tables_;
  std::deque<std::string> fallbacks_;
};

const LawType& type_of(const Value& law) {
  if (!law.is_mapping()) law.expected("a law, as in {type: coulomb, friction: 0.6}");
  const auto type = law.find(law_type_key);
  if (!type) law.fail("missing key 'type': expected the name of a law type, such as coulomb");
  std::vector<std::string> names;
  for (const LawType& known : law_types()) names.emplace_back(known.name);
  return law_types()[type->index_in(names, "law type")];
}

/// Those that are given. The catalogue fills in the defaults.
LawValues::Numbers numbers_in(const Fields& fields, std::span<const LawParameter> parameters) {
  LawValues::Numbers numbers;
  for (const LawParameter& parameter : parameters) {
    if (parameter.kind == LawParameter::Kind::table) continue;
    if (!fields.has(parameter.key) && !parameter.required()) continue;
    const Value value = fields[parameter.key];
    double& number = numbers[std::string(parameter.key)];
    if (parameter.kind == LawParameter::Kind::flag) number = value.flag() ? 1 : 0;
    if (parameter.kind == LawParameter::Kind::integer)
      number = static_cast<double>(value.integer());
    if (parameter.kind == LawParameter::Kind::number) number = value.number();
  }
  return numbers;
}

}  // namespace

std::span<const Key> law_keys(const LawType& type) {
  static const LawSchema schema;
  return schema.keys(type);
}

std::shared_ptr<const Law> read_law(const Value& law) {
  const LawType& type = type_of(law);
  const Fields fields = law.fields(law_keys(type));
  LawValues values{.numbers = numbers_in(fields, type.parameters),
                   .dimension = law.document().dimension};
  for (const LawParameter& table : type.parameters) {
    if (table.kind != LawParameter::Kind::table || !fields.has(table.key)) continue;
    auto& rows = values.tables[std::string(table.key)];
    for (const Value& row : fields[table.key].items())
      rows.push_back(numbers_in(row.fields(), table.columns));
  }
  try {
    return make_law(type.name, std::move(values));
  } catch (const LawError& error) {
    if (fields.has(error.key)) fields[error.key].fail(error.what());
    law.fail(error.what());
  }
}

}  // namespace quoin
