#include "scenes/sections/contact_rules.h"

#include <algorithm>
#include <array>

#include "scenes/law_reader.h"
#include "scenes/sections/definitions.h"

namespace quoin {
namespace {

using Laws = Definitions<std::shared_ptr<const Law>>;

constexpr std::array keys_of_rule{
    Key{.name = "between",
        .kind = Key::Kind::other,
        .meaning = "The two sides, in either order.",
        .form = "two names or patterns, as in [wall, \"*\"]"},
    Key{.name = "law",
        .kind = Key::Kind::text,
        .meaning = "`none` lets the bodies pass through each other.",
        .form = "a name from `laws`, or none"},
    Key{.name = "gap",
        .unit = "m",
        .range = Key::Range::not_negative,
        .meaning = "Faces that start within it count as closed, bonded and free of stress.",
        .fallback = "0.1 mm"},
    Key{.name = "points",
        .kind = Key::Kind::integer,
        .range = Key::Range::positive,
        .meaning =
            "Across a joint, per direction: 2 at its edges, or more by the Gauss–Lobatto rule.",
        .fallback = "2",
        .form = "a whole number from 2 to 64",
        .most = 64},
    Key{.name = "joints",
        .kind = Key::Kind::choice,
        .meaning = "Bed joints lie nearer to the horizontal than to the vertical; head joints are "
                   "the rest.",
        .fallback = "all",
        .form = "all bed head"},
};

std::shared_ptr<const Law> read_named_law(const Value& entry) {
  if (entry.name() == "none") entry.fail("`none` stands for no law; choose another name");
  return read_law(entry);
}

void read_sides(ContactRule& rule, const Value& between, const Assemblage& assemblage) {
  const std::vector<Value> patterns = between.items();
  if (patterns.size() != 2) between.expected(expectation(between.key()));
  between.document().attempt([&] { rule.first = assemblage.mask(assemblage.select(patterns[0])); });
  rule.second = assemblage.mask(assemblage.select(patterns[1]));
  if (rule.first == rule.second && std::ranges::count(rule.first, true) == 1) {
    between.warn("both sides are the same single block, so the rule covers no joint");
  }
}

ContactRule read_rule(const Fields& fields, const Laws& laws, const Assemblage& assemblage) {
  Document& document = fields.whole().document();
  // A part that has a mistake stays like this, so that it raises no second one about the layout.
  const std::vector<bool> every_body(assemblage.bodies.size(), true);
  ContactRule rule{.first = every_body, .second = every_body, .law = make_law("tied", {})};
  document.attempt([&] { read_sides(rule, fields["between"], assemblage); });
  document.attempt([&] { rule.law = fields["law"].is("none") ? nullptr : laws[fields["law"]]; });
  document.attempt([&] {
    rule.gap = fields["gap"].number();
    rule.points = static_cast<int>(fields["points"].integer());
    if (rule.points < 2) fields["points"].expected(expectation(fields["points"].key()));
  });
  if (fields["joints"].is("bed")) rule.joints = JointKind::bed;
  if (fields["joints"].is("head")) rule.joints = JointKind::head;
  return rule;
}

}  // namespace

std::span<const Key> contact_rule_keys() { return keys_of_rule; }

std::vector<ContactRule> read_contact_rules(const Fields& scene, const Assemblage& assemblage) {
  const Laws laws(scene, "laws", "law", read_named_law);
  std::vector<ContactRule> rules;
  for_each_item(scene["contacts"],
                [&](const Fields& rule) { rules.push_back(read_rule(rule, laws, assemblage)); });
  return rules;
}

}  // namespace quoin
