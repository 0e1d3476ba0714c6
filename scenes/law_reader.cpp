#include "scenes/law_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "scenes/files/text.h"
#include "scenes/schema/document.h"

namespace quoin {
namespace {

constexpr Key law_type_key{.name = "type",
                           .kind = Key::Kind::text,
                           .meaning = "Names the law.",
                           .form = "the name of a law type"};

constexpr Key law_file_key{.name = "file",
                           .kind = Key::Kind::text,
                           .meaning = "A law file, whose law this is.",
                           .form = "a path"};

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
    if (value.key().kind == Key::Kind::other) continue;  // an unknown
    double& number = numbers[std::string(parameter.key)];
    if (parameter.kind == LawParameter::Kind::flag) number = value.flag() ? 1 : 0;
    if (parameter.kind == LawParameter::Kind::integer)
      number = static_cast<double>(value.integer());
    if (parameter.kind == LawParameter::Kind::number) number = value.number();
  }
  return numbers;
}

LawValues law_values_in(const Fields& fields, const LawType& type) {
  LawValues values{.numbers = numbers_in(fields, type.parameters),
                   .dimension = fields.whole().document().dimension};
  for (const LawParameter& table : type.parameters) {
    if (table.kind != LawParameter::Kind::table || !fields.has(table.key)) continue;
    auto& rows = values.tables[std::string(table.key)];
    for (const Value& row : fields[table.key].items())
      rows.push_back(numbers_in(row.fields(), table.columns));
  }
  return values;
}

std::shared_ptr<const Law> read_written_law(const Value& law) {
  const LawType& type = type_of(law);
  const Fields fields = law.fields(law_keys(type));
  try {
    return make_law(type.name, law_values_in(fields, type));
  } catch (const LawError& error) {
    if (fields.has(error.key)) fields[error.key].fail(error.what());
    law.fail(error.what());
  }
}

std::shared_ptr<const Law> read_included_law(const Value& file) {
  const std::filesystem::path path = file.file();
  Document included(read_bytes(path, most_yaml_bytes), path);
  included.dimension = file.document().dimension;
  std::shared_ptr<const Law> law;
  included.attempt([&] {
    included.root().entries();  // notes repeated keys
    const auto format = included.root().find(format_key);
    const auto written = included.root().find({.name = "law"});
    if (!format || !written) included.root().fail("expected a law file, with `format` and `law`");
    format->text();
    law = read_written_law(*written);
  });
  included.finish();
  for (const std::string& warning : included.warnings) file.document().warnings.push_back(warning);
  return law;
}

Unknown read_unknown(const Value& value, const LawParameter& parameter) {
  // A bound may be 0 where the value may not.
  const Key::Range range = range_of(parameter);
  const std::array keys{
      Key{.name = "fit",
          .kind = Key::Kind::numbers,
          .unit = parameter.unit,
          .range = range == Key::Range::positive ? Key::Range::not_negative : range,
          .form = "[low, high]"}};
  const Value fit = value.fields(keys)["fit"];
  const std::vector<double> bounds = fit.numbers();
  if (bounds.size() != 2) fit.expected("[low, high]");
  if (bounds[0] >= bounds[1]) {
    fit.fail(fmt::format("expected [low, high] with low below high, found {:g} and {:g} in SI",
                         bounds[0], bounds[1]));
  }
  return {&parameter, bounds[0], bounds[1]};
}

}  // namespace

std::span<const Key> law_keys(const LawType& type) {
  static const LawSchema schema;
  return schema.keys(type);
}

std::span<const Key> included_law_keys() { return {&law_file_key, 1}; }

std::shared_ptr<const Law> read_law(const Value& law) {
  if (!law.find(law_file_key)) return read_written_law(law);
  return read_included_law(law.fields(included_law_keys())["file"]);
}

LawDraft read_law_draft(const Value& law) {
  LawDraft draft{.type = &type_of(law)};
  std::vector<Key> keys(law_keys(*draft.type).begin(), law_keys(*draft.type).end());
  for (const LawParameter& parameter : draft.type->parameters) {
    Key& key = *std::ranges::find(keys, parameter.key, &Key::name);
    const auto value = law.find(key);
    if (key.kind != Key::Kind::number || !value || !value->is_mapping()) continue;
    key.kind = Key::Kind::other;
    law.document().attempt([&] { draft.unknowns.push_back(read_unknown(*value, parameter)); });
  }
  draft.known = law_values_in(law.fields(keys), *draft.type);
  return draft;
}

}  // namespace quoin
