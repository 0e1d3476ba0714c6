#pragma once

#include <array>

#include "scenes/schema/value.h"
#include "solvers/curve.h"

namespace quoin {

inline constexpr std::array sine_keys{
    Key{.name = "amplitude",
        .kind = Key::Kind::other,
        .meaning = "The peak. The sine starts from 0 with the stage.",
        .form = "an acceleration"},
    Key{.name = "period",
        .unit = "s",
        .range = Key::Range::positive,
        .meaning = "The time of one whole cycle."},
};

/// The keys of a value that follows a file. Only the ground may take the last, a sine, instead.
inline constexpr std::array signal_keys{
    Key{.name = "file",
        .kind = Key::Kind::text,
        .meaning = "A table of time and value, or a PEER or ESM record. Time counts from the "
                   "stage's start.",
        .when_absent = "none",
        .form = "a path"},
    Key{.name = "scale", .meaning = "Multiplies the values.", .fallback = "1"},
    Key{.name = "unit",
        .kind = Key::Kind::text,
        .meaning = "Of the values, where the file gives none.",
        .when_absent = "the file's, or else SI",
        .form = "a unit"},
    Key{.name = "column",
        .kind = Key::Kind::text,
        .meaning = "Where a table has several columns of values.",
        .when_absent = "the only one",
        .form = "a heading, or a number from 1"},
    Key{.name = "sine",
        .kind = Key::Kind::section,
        .meaning = "In place of `file`, for the ground.",
        .when_absent = "none",
        .keys = sine_keys},
};

/// A key whose value changes over a stage.
constexpr Key history_key(std::string_view name, std::string_view unit, std::string_view meaning,
                          std::string_view form = "a value, a list of turning points, or {file}") {
  return {.name = name,
          .kind = Key::Kind::other,
          .unit = unit,
          .meaning = meaning,
          .when_absent = "none",
          .form = form,
          .keys = signal_keys};
}

/// A value, turning points or a table, over a stage. Its last knot is the value that it leaves.
/// Only a table can have a knot at time 0.
Curve read_history(const Value& value, double duration);

/// Makes a history rise from `start`, unless it has a value of its own at time 0.
void start_from(Curve& history, double start);

/// The same, or a sine, for the ground's acceleration. The ground is still once a record ends.
Curve read_ground_history(const Value& value, double duration);

}  // namespace quoin
