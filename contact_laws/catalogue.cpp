#include "contact_laws/catalogue.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "contact_laws/crushing.h"

namespace quoin {

#define QUOIN_LAW(name) LawType name##_law();
#include "contact_laws/laws.def"
#undef QUOIN_LAW

namespace {

using Parameters = std::span<const LawParameter>;

struct Catalogue {
  Catalogue() {
#define QUOIN_LAW(name) add(name##_law());
#include "contact_laws/laws.def"
#undef QUOIN_LAW
  }

  void add(LawType type) {
    const auto refuse = [&](std::string_view reason) {
      throw std::logic_error(fmt::format("cannot add the law '{}': {}", type.name, reason));
    };
    if (type.make == nullptr) refuse("it has no function to make it");
    if (std::ranges::count(types, type.name, &LawType::name) > 0) refuse("its name is taken");
    if (is_in_use) refuse("laws must be added before any file is read");
    if (type.can_crush) {
      std::ranges::copy(crushing_parameters(), std::back_inserter(type.parameters));
    }
    types.push_back(std::move(type));
  }

  std::vector<LawType> types;
  std::atomic<bool> is_in_use = false;
};

Catalogue& catalogue() {
  static Catalogue instance;
  return instance;
}

/// What `value` should have been, or nothing if it suits the parameter.
std::string_view unmet_demand(const LawParameter& parameter, double value) {
  using enum LawParameter::Kind;
  using enum LawParameter::Range;
  if (!std::isfinite(value)) return "finite";
  if (parameter.kind == flag) return value == 0 || value == 1 ? "" : "true or false";
  if (parameter.kind == integer && value != std::floor(value)) return "a whole number";
  if (parameter.range == positive && value <= 0) return "above 0";
  if (parameter.range == not_negative && value < 0) return "0 or more";
  if (parameter.range == fraction && (value < 0 || value > 1)) return "from 0 to 1";
  return "";
}

const LawParameter& parameter_named(Parameters parameters, std::string_view key, bool is_table) {
  const auto found = std::ranges::find(parameters, key, &LawParameter::key);
  if (found == parameters.end()) throw LawError(key, fmt::format("this law has no {}", key));
  if ((found->kind == LawParameter::Kind::table) != is_table) {
    throw LawError(key, fmt::format("{} must be a {}", key, is_table ? "single value" : "list"));
  }
  return *found;
}

void complete_numbers(Parameters parameters, LawValues::Numbers& numbers) {
  for (const auto& [key, value] : numbers) {
    const std::string_view demand = unmet_demand(parameter_named(parameters, key, false), value);
    if (!demand.empty()) {
      throw LawError(key, fmt::format("{} must be {}, not {:g}", key, demand, value));
    }
  }
  for (const LawParameter& parameter : parameters) {
    if (parameter.fallback) numbers.emplace(parameter.key, *parameter.fallback);
    if (parameter.required() && !numbers.contains(parameter.key)) {
      throw LawError(parameter.key, fmt::format("{} is missing", parameter.key));
    }
  }
}

}  // namespace

void add_law_type(LawType type) { catalogue().add(std::move(type)); }

std::span<const LawType> law_types() {
  catalogue().is_in_use = true;
  return catalogue().types;
}

std::shared_ptr<const Law> make_law(std::string_view type, LawValues values) {
  const auto found = std::ranges::find(law_types(), type, &LawType::name);
  if (found == law_types().end()) {
    throw LawError("type", fmt::format("there is no law of type '{}'", type));
  }
  complete_numbers(found->parameters, values.numbers);
  for (auto& [key, rows] : values.tables) {
    const Parameters columns = parameter_named(found->parameters, key, true).columns;
    for (LawValues::Numbers& row : rows) complete_numbers(columns, row);
  }
  return with_crushing(found->make(values), values);
}

}  // namespace quoin
