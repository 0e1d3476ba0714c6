#include "scenes/sections/curves.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenes/files/record.h"
#include "scenes/files/text.h"
#include "scenes/units.h"

namespace quoin {
namespace {

/// The same value, to be read in the unit of the history that it belongs to.
Value in_unit(const Value& value, std::string_view si_unit) {
  Key key = value.key();
  key.unit = si_unit;
  return value.as(key);
}

double record_unit_size(const Record& record, const Fields& signal, std::string_view si_unit) {
  const std::string& unit = record.unit;
  const auto declared = unit.empty() ? 1.0 : unit_size(unit, si_unit);
  if (signal.has("unit")) {
    const double given = in_unit(signal["unit"], si_unit).unit_size();
    if (is_unit(unit) && std::abs(declared.value_or(0) - given) > 1e-12 * given) {
      signal["unit"].fail(fmt::format("the file gives its values in '{}'", unit));
    }
    return given;
  }
  if (declared) return *declared;
  signal["file"].fail(fmt::format("expected values in a unit such as {}, found '{}'{}", si_unit,
                                  unit, is_unit(unit) ? "" : "; give theirs as `unit`"));
}

/// Ends the samples with the stage, so that the last one is the value that carries over.
void cut_at(double duration, std::vector<Curve::Knot>& samples, const Value& file) {
  const double end = samples.back().time;
  if (end <= duration * (1 + 1e-12)) return;
  if (samples.front().time >= duration) {
    file.fail(fmt::format(
        "starts at {:g} s, after the stage's end; its time counts from the stage's start",
        samples.front().time));
  }
  file.warn(fmt::format("runs for {:g} s, and the stage's `duration` takes only the first {:g} s",
                        end, duration));
  const auto after = std::ranges::lower_bound(samples, duration, {}, &Curve::Knot::time);
  const Curve::Knot before = after[-1];
  *after = {duration, std::lerp(before.value, after->value,
                                (duration - before.time) / (after->time - before.time))};
  samples.erase(after + 1, samples.end());
}

std::vector<Curve::Knot> read_samples(const Fields& signal, double duration) {
  const std::string_view si_unit = signal.whole().key().unit;
  const std::filesystem::path path = signal["file"].file();
  Record record = parse_record(read_text(path), path.string(), si_unit,
                               signal.has("column") ? signal["column"].text() : "");
  const double factor = signal["scale"].number() * record_unit_size(record, signal, si_unit);
  for (Curve::Knot& sample : record.samples) {
    sample.value *= factor;
    if (std::abs(sample.value) > most_in_si)
      signal["file"].fail(fmt::format("the value at {:g} s is out of range", sample.time));
  }
  const auto is_violent = [](const Curve::Knot& sample) {
    return std::abs(sample.value) > 10 * one_g;
  };
  if (si_unit == "m/s^2" && std::ranges::any_of(record.samples, is_violent))
    signal["file"].warn("passes 10 g, which no earthquake does; check its `unit` and `scale`");
  cut_at(duration, record.samples, signal["file"]);
  return std::move(record.samples);
}

Curve turning_points(const Value& value, double duration) {
  const std::vector<double> targets =
      value.is_list() ? value.numbers() : std::vector{value.number()};
  if (targets.empty()) value.expected("at least one turning point");
  Curve curve;
  for (std::size_t leg = 1; leg <= targets.size(); ++leg) {
    const double share = static_cast<double>(leg) / static_cast<double>(targets.size());
    curve.knots.push_back({duration * share, targets[leg - 1]});
  }
  return curve;
}

}  // namespace

Curve read_history(const Value& value, double duration) {
  if (!value.is_mapping()) return turning_points(value, duration);
  return {.knots = read_samples(value.fields(std::span(signal_keys).first(signal_keys.size() - 1)),
                                duration)};
}

void start_from(Curve& history, double start) {
  if (history.knots.front().time > 0) history.knots.insert(history.knots.begin(), {0, start});
}

Curve read_ground_history(const Value& value, double duration) {
  if (!value.is_mapping()) {
    Curve ramp = turning_points(value, duration);
    start_from(ramp, 0);
    return ramp;
  }
  const Fields signal = value.fields();
  if (signal.one_of(std::array<std::string_view, 2>{"file", "sine"}) == "sine") {
    for (const char* key : {"unit", "column"}) {
      if (signal.has(key)) signal[key].fail("belongs with 'file', not with 'sine'");
    }
    const Fields sine = signal["sine"].fields();
    if (duration / sine["period"].number() > most_steps)
      sine["period"].expected(fmt::format("a period that gives at most {} cycles", most_steps));
    return {.sine_amplitude =
                signal["scale"].number() * in_unit(sine["amplitude"], value.key().unit).number(),
            .sine_period = sine["period"].number()};
  }
  // One sample of rest on either side, or else the first and last accelerations would go on.
  std::vector<Curve::Knot> knots = read_samples(signal, duration);
  knots.push_back({2 * knots.back().time - knots[knots.size() - 2].time, 0});
  if (knots[0].time > 0)
    knots.insert(knots.begin(), {std::max(0.0, 2 * knots[0].time - knots[1].time), 0});
  return {.knots = std::move(knots)};
}

}  // namespace quoin
