#include "scenes/law_file.h"

#include <fmt/core.h>

#include <array>

#include "contact_laws/driver/path.h"
#include "scenes/law_reader.h"
#include "scenes/limits.h"
#include "scenes/schema/document.h"

namespace quoin {
namespace {

constexpr Key leg_target_key(std::string_view name, std::string_view unit, std::string_view form) {
  return {.name = name,
          .kind = Key::Kind::other,
          .unit = unit,
          .meaning = "What to reach by the leg's end, counted from the start of the test.",
          .when_absent = "as it was",
          .form = form};
}

constexpr std::string_view leg_jump_form = "a length, or a list of turning points";
constexpr std::string_view leg_stress_form = "a stress, or a list of turning points";

constexpr std::array leg_keys{
    Key{.name = "steps",
        .kind = Key::Kind::integer,
        .range = Key::Range::positive,
        .meaning = "How many rows the leg writes.",
        .most = most_law_steps},
    leg_target_key("opening", "m", leg_jump_form),
    leg_target_key("normal_stress", "Pa", leg_stress_form),
    leg_target_key("slip", "m", leg_jump_form),
    leg_target_key("shear_stress", "Pa", leg_stress_form),
    Key{.name = "direction",
        .unit = "rad",
        .meaning = "The direction of the slip or the shear stress, from tangent 1.",
        .when_absent = "as it was"}};

constexpr std::array law_file_keys{format_key,
                                   Key{.name = "title",
                                       .kind = Key::Kind::text,
                                       .meaning = "Says what the test is.",
                                       .when_absent = "none"},
                                   parameters_key,
                                   Key{.name = "law",
                                       .kind = Key::Kind::other,
                                       .meaning = "The law to drive.",
                                       .form = "a law, as in {type: coulomb, friction: 0.6}"},
                                   Key{.name = "path",
                                       .kind = Key::Kind::sections,
                                       .meaning = "The legs, in order.",
                                       .keys = leg_keys}};

Targets read_leg_targets(const Fields& leg, std::string_view jump, std::string_view stress) {
  if (leg.has(jump) && leg.has(stress)) {
    leg[stress].fail(fmt::format("give either {} or {}, not both", jump, stress));
  }
  if (!leg.has(jump) && !leg.has(stress)) return {};
  const Control control = leg.has(jump) ? Control::jump : Control::stress;
  const Value given = leg[control == Control::jump ? jump : stress];
  const Value value = given.as({.name = given.key().name, .unit = given.key().unit});
  if (!given.is_list()) return {control, {value.number()}};
  if (given.items().empty()) given.expected("at least one turning point");
  return {control, value.numbers()};
}

Leg read_leg(const Value& value) {
  const Fields fields = value.fields();
  Leg leg;
  Document& document = value.document();
  document.attempt([&] { leg.normal = read_leg_targets(fields, "opening", "normal_stress"); });
  document.attempt([&] { leg.shear = read_leg_targets(fields, "slip", "shear_stress"); });
  leg.steps = fields["steps"].integer();
  if (fields.has("direction")) leg.direction = fields["direction"].number();
  return leg;
}

}  // namespace

LawCurve run_law_file(std::string_view text, const std::filesystem::path& path,
                      const std::vector<std::string>& overrides) {
  Document document(text, path, overrides);
  const Fields file = document.root().fields(law_file_keys);
  std::shared_ptr<const Law> law;
  std::vector<Value> items;
  std::vector<Leg> legs;
  std::string title;
  document.attempt([&] { title = file.has("title") ? file["title"].text() : ""; });
  document.attempt([&] { law = read_law(file["law"]); });
  document.attempt([&] {
    items = file["path"].items();
    if (items.empty()) file["path"].expected("at least one leg");
  });
  for (const Value& item : items) document.attempt([&] { legs.push_back(read_leg(item)); });
  document.attempt([&] {
    long steps = 0;
    for (const Leg& leg : legs) steps += leg.steps;
    if (steps > most_law_steps)
      file["path"].fail(
          fmt::format("expected at most {} steps in all, found {}", most_law_steps, steps));
  });
  document.finish();

  LawCurve curve{.title = title, .warnings = document.warnings};
  try {
    drive(*law, legs, [&](const PointState& state) { curve.states.push_back(state); });
  } catch (const PathError& error) {
    try {
      items[error.leg].fail(error.what());
    } catch (const InputError& located) {
      if (error.cause != PathError::Cause::overload) throw;
      curve.overload = located.mistakes().front();
    }
  }
  return curve;
}

}  // namespace quoin
