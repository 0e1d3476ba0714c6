#include "tools/studies/calibration/lab_test.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "scenes/sections/measured.h"

namespace quoin {
namespace {

/// The two columns of a test's file, in SI.
struct MeasuredColumns {
  std::vector<double> displacements;
  std::vector<double> loads;
  bool forces = false;  ///< or else the loads are stresses
};

double largest_size(const std::vector<double>& values) {
  return std::abs(std::ranges::max(values, {}, [](double value) { return std::abs(value); }));
}

MeasuredColumns read_columns(const Fields& test, TestKind kind) {
  // The headings are those that `quoin law` writes.
  std::array roles{ColumnRole{"length", {"m"}, {"slip", "slip_1"}},
                   ColumnRole{"stress or force", {"Pa", "N"}, {"shear_stress", "shear_stress_1"}}};
  if (kind == TestKind::tension) {
    roles[0].headings = {"opening"};
    roles[1].headings = {"normal_stress"};
  }
  const auto [displacement, load] = read_measured_curve(test, roles);
  // A bare number is SI, but no joint is tested over a tenth of a metre, or fails at a few kPa.
  if ((displacement.si_unit.empty() && largest_size(displacement.values) > 0.1) ||
      (load.si_unit.empty() && largest_size(load.values) < 5e3)) {
    test["file"].fail(
        "the header gives no units, and the numbers do not look like m and Pa; give "
        "them as in `units: [mm, MPa]`");
  }
  if (displacement.si_unit.empty() || load.si_unit.empty())
    test["file"].warn("a column with no unit is read as m or Pa");
  return {displacement.values, load.values, load.si_unit == "N"};
}

double needed_area(const Specimen& specimen, const Value& force) {
  if (specimen.area() > 0) return specimen.area();
  force.fail("this is a force, so give the joint's size as `specimen: {length, width}`");
}

double read_normal_stress(const Fields& fields, TestKind kind, const Specimen& specimen) {
  constexpr std::array<std::string_view, 2> keys{"normal_stress", "normal_force"};
  if (kind == TestKind::tension) {
    for (const std::string_view key : keys) {
      if (fields.has(key) && fields[key].number() != 0)
        fields[key].fail("belongs to a shear test, not to one in tension");
    }
    return 0;
  }
  const Value given = fields[fields.one_of(keys)];
  if (given.number() > 0) given.expected("0 or a compression, which is negative, as in -0.4 MPa");
  return given.number() / (given.name() == keys[0] ? 1 : needed_area(specimen, given));
}

/// Laboratories count either column in either direction. A curve that was driven does work, and in
/// the end goes furthest one way.
void make_positive(MeasuredColumns& measured) {
  const auto [least, most] = std::ranges::minmax(measured.displacements);
  if (-least > most) {
    for (double& displacement : measured.displacements) displacement = -displacement;
  }
  double work = 0;
  for (std::size_t i = 1; i < measured.loads.size(); ++i)
    work += measured.loads[i] * (measured.displacements[i] - measured.displacements[i - 1]);
  if (work < 0) {
    for (double& load : measured.loads) load = -load;
  }
}

/// The forces are those of the whole joint, but act on the part that still overlaps.
Reading at_the_joint(double displacement, double nominal_stress, double normal_stress,
                     const Specimen& specimen) {
  const double jump = displacement - specimen.compliance * nominal_stress;
  const double overlap = specimen.shrinks ? 1 - std::abs(jump) / specimen.length : 1;
  return {jump, nominal_stress / overlap, normal_stress / overlap};
}

/// Cycles count in both directions of slip, but a joint that is pushed shut does not soften.
std::vector<Reading> envelope_of(const LabTest& test, const std::vector<double>& displacements) {
  std::vector<Reading> envelope;
  double furthest = 0;
  for (std::size_t i = 0; i < displacements.size(); ++i) {
    const double sign = test.kind == TestKind::shear && displacements[i] < 0 ? -1 : 1;
    if (sign * displacements[i] <= furthest) continue;
    furthest = sign * displacements[i];
    const Reading& reading = test.readings[i];
    if (sign * reading.jump > 0)
      envelope.push_back({sign * reading.jump, sign * reading.stress, reading.normal_stress});
  }
  std::ranges::stable_sort(envelope, {}, &Reading::jump);
  return envelope;
}

void check_curve(const LabTest& test, const Specimen& specimen, const Fields& fields) {
  constexpr std::size_t fewest_rows = 5;
  const Value file = fields["file"];
  if (test.envelope.size() < fewest_rows) {
    file.fail(fmt::format("expected {} or more rows that each go further than the last, found {}",
                          fewest_rows, test.envelope.size()));
  }
  const double peak = std::ranges::max(test.envelope, {}, &Reading::stress).stress;
  if (peak <= 0) file.fail("expected a curve that carries some stress");
  if (specimen.shrinks && test.envelope.back().jump >= specimen.length)
    fields["specimen"].fail("the slip is longer than the specimen");

  const Reading& first = test.readings.front();
  if (std::abs(first.stress) < 0.01 * peak &&
      std::abs(first.jump) > 0.02 * test.envelope.back().jump)
    file.warn("the curve does not start at 0; a slack or an offset counts as part of the jump");
  const auto is_reversed = [&](const Reading& reading) {
    return reading.stress > 0.2 * peak && reading.jump < 0;
  };
  const auto top = std::ranges::max_element(test.readings, {}, &Reading::stress);
  const auto rise = std::find_if(test.readings.begin(), top, [&](const Reading& reading) {
    return reading.stress > 0.5 * peak;
  });
  if (specimen.compliance > 0 && std::any_of(test.readings.begin(), rise + 1, is_reversed))
    fields["specimen"].warn("the layers deform more than the whole specimen did at first");
}

}  // namespace

std::span<const Key> lab_test_keys() {
  using enum Key::Kind;
  static const std::array keys{
      Key{.name = "file", .kind = text, .form = "a path"},
      Key{.name = "type", .kind = choice, .fallback = "shear", .form = "shear tension"},
      Key{.name = "normal_stress", .unit = "Pa", .when_absent = "none"},
      Key{.name = "normal_force", .unit = "N", .when_absent = "none"},
      Key{.name = "units",
          .kind = other,
          .when_absent = "the header's",
          .form = "two units, as in [mm, MPa]"},
      Key{.name = "columns",
          .kind = other,
          .when_absent = "by their units",
          .form = "two headings, or numbers from 1"},
      Key{.name = "specimen", .kind = section, .fallback = "{}", .keys = specimen_keys()}};
  return keys;
}

LabTest read_lab_test(const Fields& fields) {
  LabTest test{.name = fields["file"].text(),
               .kind = fields["type"].text() == "tension" ? TestKind::tension : TestKind::shear};
  const Specimen specimen = read_specimen(fields["specimen"].fields(), test.kind);
  test.normal_stress = read_normal_stress(fields, test.kind, specimen);
  MeasuredColumns measured = read_columns(fields, test.kind);
  make_positive(measured);
  const double area = measured.forces ? specimen.joints * needed_area(specimen, fields["file"]) : 1;
  for (std::size_t i = 0; i < measured.loads.size(); ++i) {
    test.readings.push_back(at_the_joint(measured.displacements[i], measured.loads[i] / area,
                                         test.normal_stress, specimen));
  }
  test.envelope = envelope_of(test, measured.displacements);
  check_curve(test, specimen, fields);
  return test;
}

}  // namespace quoin
