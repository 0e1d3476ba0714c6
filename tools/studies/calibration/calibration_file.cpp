#include "tools/studies/calibration/calibration_file.h"

#include <array>

#include "scenes/files/text.h"
#include "scenes/schema/document.h"

namespace quoin {
namespace {

/// The defaults are those of Venzal et al. (2020), section 5.3.2.
constexpr std::array weight_keys{
    Key{.name = "peak_stress", .range = Key::Range::not_negative, .fallback = "0.5"},
    Key{.name = "peak_slip", .range = Key::Range::not_negative, .fallback = "0.4"},
    Key{.name = "curve", .range = Key::Range::not_negative, .fallback = "0.1"}};

std::span<const Key> calibration_keys() {
  using enum Key::Kind;
  static const std::array keys{
      format_key,
      Key{.name = "title", .kind = text, .when_absent = "none"},
      parameters_key,
      Key{.name = "law", .kind = other, .when_absent = "none", .form = "a law"},
      Key{.name = "laws",
          .kind = other,
          .when_absent = "none",
          .form = "a mapping of names to laws"},
      Key{.name = "tests", .kind = sections, .keys = lab_test_keys()},
      Key{.name = "weights", .kind = section, .fallback = "{}", .keys = weight_keys}};
  return keys;
}

MisfitWeights read_weights(const Fields& fields) {
  const double stress = fields["peak_stress"].number();
  const double slip = fields["peak_slip"].number();
  const double curve = fields["curve"].number();
  const double total = stress + slip + curve;
  if (total == 0) fields.whole().fail("expected at least one weight above 0");
  return {stress / total, slip / total, curve / total};
}

/// Laws under names, in a list, or one alone. Those with no name go by their type.
std::vector<Candidate> read_candidates(const Fields& file) {
  const Value given = file[file.one_of(std::array<std::string_view, 2>{"law", "laws"})];
  const bool named = given.name() == "laws" && !given.is_list();
  std::vector<Value> laws{given};
  if (named) laws = given.entries();
  if (given.is_list()) laws = given.items();
  if (laws.empty()) given.expected("at least one law");
  std::vector<Candidate> candidates;
  for (const Value& law : laws) {
    given.document().attempt([&] {
      const LawDraft draft = read_law_draft(law);
      candidates.push_back(
          {named ? law.name() : std::string(draft.type->name), draft, law.mistake("")});
    });
  }
  return candidates;
}

}  // namespace

Calibration load_calibration(const std::filesystem::path& path,
                             const std::vector<std::string>& overrides) {
  Document document(read_bytes(path, most_yaml_bytes), path, overrides);
  const Fields file = document.root().fields(calibration_keys());
  Calibration calibration{.text = document.text()};
  document.attempt([&] {
    if (file.has("title")) calibration.title = file["title"].text();
  });
  document.attempt([&] { calibration.weights = read_weights(file["weights"].fields()); });
  document.attempt([&] { calibration.candidates = read_candidates(file); });
  document.attempt([&] {
    if (file["tests"].items().empty()) file["tests"].expected("at least one test");
    for_each_item(file["tests"],
                  [&](const Fields& test) { calibration.tests.push_back(read_lab_test(test)); });
  });
  document.finish();
  calibration.warnings = document.warnings;
  return calibration;
}

}  // namespace quoin
