#include "scenes/json_schema.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "scenes/files/text.h"
#include "scenes/law_reader.h"
#include "scenes/scene_keys.h"

namespace quoin {
namespace {

using Json = nlohmann::ordered_json;

// Any value may be `$name`, so every type also takes a string. A `pattern` binds strings alone,
// which spares the `anyOf` that would blur an editor's messages.
constexpr const char* parameter_pattern = R"(^-?\$)";
constexpr const char* quantity_pattern = R"(^-?\$|^\s*[-+−–]?[0-9.])";
constexpr const char* flag_pattern =
    R"(^\$|^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn][Oo]|[Oo][Nn]|[Oo]ff|OFF)$)";

Json value_schema(const Key& key);

/// An empty list or mapping may be left blank.
Json container_schema(const char* type) {
  return {{"type", Json::array({type, "string", "null"})}, {"pattern", parameter_pattern}};
}

Json container_schema(const char* type, const char* keyword, Json items) {
  Json schema = container_schema(type);
  schema[keyword] = std::move(items);
  return schema;
}

/// What must hold if the value is a mapping.
Json keys_schema(std::span<const Key> keys) {
  Json schema = {{"additionalProperties", false}};
  for (const Key& key : keys) {
    std::string description = fmt::format("{}\n\nTakes {}.", key.meaning, expectation(key));
    if (!key.required()) {
      description += fmt::format(" By default: {}{}.", key.fallback, key.when_absent);
    }
    Json& property = schema["properties"][std::string(key.name)] = value_schema(key);
    property["description"] = description;
    if (key.required()) schema["required"].push_back(key.name);
  }
  return schema;
}

Json mapping_schema(std::span<const Key> keys) {
  Json schema = container_schema("object");
  schema.update(keys_schema(keys));
  return schema;
}

Json number_schema(const Key& key, const char* type) {
  Json schema = {{"type", Json::array({type, "string"})}, {"pattern", quantity_pattern}};
  if (split_words(key.when_absent).size() == 1) {
    schema["pattern"] = fmt::format("{}|^{}$", quantity_pattern, key.when_absent);
  }
  if (key.range == Key::Range::positive) schema["exclusiveMinimum"] = 0;
  if (key.range == Key::Range::not_negative || key.range == Key::Range::fraction) {
    schema["minimum"] = 0;
  }
  if (key.range == Key::Range::fraction) schema["maximum"] = 1;
  if (key.kind == Key::Kind::integer) schema["maximum"] = key.most;
  return schema;
}

Json choice_schema(const std::vector<std::string>& words) {
  Json values = Json::array();
  for (const std::string& word : words) {
    if (const auto number = parse_number(word)) values.push_back(static_cast<long>(*number));
    values.push_back(word);
  }
  const Json parameter = {{"type", "string"}, {"pattern", parameter_pattern}};
  return {{"anyOf", Json::array({Json{{"enum", values}}, parameter})}};
}

Json value_schema(const Key& key) {
  switch (key.kind) {
    case Key::Kind::number:
      return number_schema(key, "number");
    case Key::Kind::integer:
      return number_schema(key, "integer");
    case Key::Kind::flag:
      return {{"type", Json::array({"boolean", "string"})}, {"pattern", flag_pattern}};
    case Key::Kind::text:
      return {{"type", Json::array({"string", "number", "boolean", "null"})}};
    case Key::Kind::choice:
      return choice_schema(key.choices());
    case Key::Kind::vector: {
      Json schema = container_schema("array", "items", number_schema(key, "number"));
      schema.update({{"minItems", 2}, {"maxItems", 3}});
      return schema;
    }
    case Key::Kind::numbers:
      return container_schema("array", "items", number_schema(key, "number"));
    case Key::Kind::section:
      return mapping_schema(key.keys);
    case Key::Kind::sections:
      return container_schema("array", "items", mapping_schema(key.keys));
    case Key::Kind::named:
      return container_schema("object", "additionalProperties", mapping_schema(key.keys));
    case Key::Kind::other:
      break;
  }
  return key.keys.empty() ? Json::object() : keys_schema(key.keys);
}

/// A law's keys depend on its `type`, unless it is in another file.
Json law_schema() {
  Json schema = container_schema("object");
  std::vector<std::string> names;
  for (const LawType& type : law_types()) {
    names.emplace_back(type.name);
    Json is_of_type = {{"required", Json::array({"type"})}};
    is_of_type["properties"]["type"]["const"] = type.name;
    schema["allOf"].push_back({{"if", is_of_type}, {"then", keys_schema(law_keys(type))}});
  }
  schema["properties"]["type"] = choice_schema(names);
  schema["if"]["required"].push_back("file");
  schema["then"] = keys_schema(included_law_keys());
  schema["else"]["required"].push_back("type");
  return schema;
}

}  // namespace

std::string scene_json_schema() {
  Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"},
                 {"title", "Quoin scene"},
                 {"type", "object"}};
  schema.update(keys_schema(scene_keys()));
  schema["properties"]["laws"].update(
      container_schema("object", "additionalProperties", law_schema()));
  return schema.dump(2) + '\n';
}

}  // namespace quoin
