#include "scenes/files/record.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "scenes/files/table.h"
#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "scenes/mistake_list.h"
#include "scenes/units.h"

namespace quoin {
namespace {

using Lines = std::span<const std::string_view>;

/// What the header of an evenly sampled record declares.
struct Sampling {
  std::size_t header_lines = 0;
  int line = 0;  ///< that gives the count
  std::optional<double> count;
  std::optional<double> interval;
  std::string unit;
};

/// The header ends with "... IN UNITS OF G", then "4096 0.01 NPTS, DT" in the old form or
/// "NPTS= 4096, DT= .01 SEC" in the new. Both give the count first.
std::optional<Sampling> peer_header(Lines lines) {
  constexpr std::string_view lead_in = "units of ";
  Sampling sampling;
  for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 20); ++i) {
    const std::string line = lower_case(with_plain_signs(lines[i]));
    if (const std::size_t at = line.find(lead_in); at != std::string::npos) {
      const std::string unit(trimmed(line.substr(at + lead_in.size())));
      sampling.unit = unit.substr(0, unit.find_first_of(" \t.,;"));
    }
    if (sampling.unit.empty() || line.find("npts") == std::string::npos || line.starts_with('#'))
      continue;
    const std::string spaced = replaced(replaced(replaced(line, "=", " "), ",", " "), "sec", " ");
    for (const std::string_view word : split_words(spaced)) {
      if (!sampling.interval)
        (sampling.count ? sampling.interval : sampling.count) = parse_number(word);
    }
    sampling.header_lines = i + 1;
    sampling.line = static_cast<int>(i + 1);
    return sampling;
  }
  return std::nullopt;
}

/// The DYNA 1.2 header of the Engineering Strong Motion database: lines of "KEY: value".
std::optional<Sampling> esm_header(Lines lines) {
  Sampling sampling;
  bool recognised = false;
  for (const std::string_view line : lines) {
    if (parse_number(trimmed(line))) break;
    ++sampling.header_lines;
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos) continue;
    const std::string key = lower_case(trimmed(line.substr(0, colon)));
    const std::string_view value = trimmed(line.substr(colon + 1));
    if (key == "units") sampling.unit = in_proper_case(value);
    if (key == "sampling_interval_s") sampling.interval = parse_number(value);
    if (key == "ndata") sampling.count = parse_number(value);
    if (key == "ndata" || key == "sampling_interval_s") {
      recognised = true;
      sampling.line = static_cast<int>(sampling.header_lines);
    }
  }
  return recognised ? std::optional(sampling) : std::nullopt;
}

/// Fortran may write D for E, and lets a minus sign touch the number before it.
std::string with_numbers_apart(std::string_view line) {
  const std::string spaced =
      replaced(replaced(lower_case(with_plain_signs(line)), "d", "e"), "-", " -");
  return replaced(spaced, "e -", "e-");
}

Record sampled_record(Lines lines, const Sampling& sampling, const std::string& file) {
  if (sampling.count.value_or(0) < 2 || sampling.interval.value_or(0) <= 0) {
    throw InputError(file, sampling.line, "",
                     "expected the header to give two or more points and a positive time step");
  }
  if (*sampling.interval > most_in_si)
    throw InputError(file, sampling.line, "", "the time step is out of range");
  Record record{.unit = sampling.unit};
  MistakeList list;
  for (std::size_t i = sampling.header_lines; i < lines.size(); ++i) {
    list.attempt([&] {
      const std::string line = with_numbers_apart(lines[i]);
      for (const std::string_view word : split_words(line)) {
        const auto value = parse_number(word);
        if (!value)
          throw InputError(file, static_cast<int>(i + 1), "",
                           fmt::format("expected numbers, found '{}'", trimmed(lines[i])));
        record.samples.push_back(
            {static_cast<double>(record.samples.size()) * *sampling.interval, *value});
      }
    });
  }
  list.finish();
  const auto surplus = [&] { return static_cast<double>(record.samples.size()) - *sampling.count; };
  while (surplus() > 0 && record.samples.back().value == 0) record.samples.pop_back();  // padding
  if (surplus() != 0) {
    throw InputError(file, sampling.line, "",
                     fmt::format("the header declares {} points, and the file holds {}",
                                 *sampling.count, record.samples.size()));
  }
  return record;
}

/// The columns of numbers. In a table with a header, one with no heading only counts the rows.
std::vector<std::size_t> data_columns(const Table& table) {
  std::vector<std::size_t> all;
  std::vector<std::size_t> headed;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Table::Column& column = table.columns()[i];
    if (column.numeric) all.push_back(i);
    if (column.numeric && !(column.name + column.unit).empty()) headed.push_back(i);
  }
  return headed.size() >= 2 ? headed : all;
}

std::size_t time_column(const Table& table, std::span<const std::size_t> columns) {
  const auto time = std::ranges::find_if(columns, [&](std::size_t column) {
    const std::string name = lower_case(table.columns()[column].name);
    const std::string unit = table.columns()[column].unit;
    return name == "t" || name.starts_with("time") || unit_size(unit, "s");
  });
  return time == columns.end() ? columns.front() : *time;
}

std::size_t value_column(const Table& table, std::vector<std::size_t> columns,
                         std::string_view si_unit, const std::string& file) {
  if (columns.size() == 1) return columns.front();
  const std::size_t count = columns.size();
  // Only a unit of another dimension rules a column out: one with no unit might be the one meant.
  std::erase_if(columns, [&](std::size_t column) {
    const std::string unit = table.unit_of(column, si_unit);
    return is_unit(unit) && !unit_size(unit, si_unit);
  });
  if (columns.size() == 1) return columns.front();
  throw InputError(
      file, 0, "",
      fmt::format(
          "the table has {} columns beside the time; give the name or number of one as `column`",
          count));
}

Record tabled_record(const Table& table, const std::string& file, std::string_view si_unit,
                     std::string_view name) {
  std::vector<std::size_t> columns = data_columns(table);
  const std::size_t time = time_column(table, columns);
  std::erase(columns, time);
  const std::size_t value =
      name.empty() ? value_column(table, columns, si_unit, file) : table.column_named(name);
  if (value == time) throw InputError(file, 0, "", fmt::format("column '{}' holds the time", name));
  const std::string time_unit = table.unit_of(time, "s");
  const auto second = time_unit.empty() ? 1.0 : unit_size(time_unit, "s");
  if (!second)
    throw InputError(file, 0, fmt::format("column {}", time + 1),
                     fmt::format("expected a time, found the unit '{}'", time_unit));

  const auto numbers = table.numbers({time, value});
  const std::vector<double>& times = numbers[0];
  Record record{.unit = table.unit_of(value, si_unit)};
  MistakeList list;
  for (std::size_t row = 0; row < times.size(); ++row) {
    record.samples.push_back({times[row] * *second, numbers[1][row]});
    if (record.samples.back().time > most_in_si)
      list.add({file, table.line_of(row), fmt::format("column {}", time + 1),
                "the time is out of range"});
    if (row == 0 ? times[row] >= 0 : times[row] > times[row - 1]) continue;
    const std::string wanted =
        row == 0 ? "of 0 or more" : fmt::format("later than {}", times[row - 1]);
    list.add({file, table.line_of(row), fmt::format("column {}", time + 1),
              fmt::format("expected a time {}, found {}", wanted, times[row])});
  }
  list.finish();
  if (times.size() < 2)
    throw InputError(file, 0, "", "expected two or more rows of time and value");
  return record;
}

}  // namespace

Record parse_record(std::string_view text, const std::string& file, std::string_view si_unit,
                    std::string_view column) {
  const std::vector<std::string_view> lines = split_lines(text);
  auto sampling = peer_header(lines);
  if (!sampling) sampling = esm_header(lines);
  if (!sampling) return tabled_record(Table(text, file), file, si_unit, column);
  if (!column.empty())
    throw InputError(file, 0, "",
                     "a PEER or ESM record holds one component, so it takes no `column`");
  return sampled_record(lines, *sampling, file);
}

}  // namespace quoin
