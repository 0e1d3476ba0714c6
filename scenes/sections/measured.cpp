#include "scenes/sections/measured.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "scenes/files/table.h"
#include "scenes/files/text.h"
#include "scenes/units.h"

namespace quoin {
namespace {

/// The role's SI unit with the dimension of `unit`, or empty.
std::string_view si_unit_for(const ColumnRole& role, std::string_view unit) {
  for (const std::string_view si : role.si_units) {
    if (!unit.empty() && unit_size(unit, si)) return si;
  }
  return {};
}

std::string header_unit(const Table& table, std::size_t column, const ColumnRole& role) {
  for (const std::string_view si : role.si_units) {
    if (std::string unit = table.unit_of(column, si); !unit.empty()) return unit;
  }
  return "";
}

std::vector<Value> two_items(const Value& value) {
  std::vector<Value> items = value.items();
  if (items.size() != 2) value.expected(expectation(value.key()));
  return items;
}

/// The one column that has the role's heading, or else the one that can have its unit.
std::optional<std::size_t> evident_column(const Table& table, const ColumnRole& role,
                                          const std::vector<std::size_t>& numeric) {
  std::vector<std::size_t> headed;
  std::vector<std::size_t> possible;
  for (const std::size_t column : numeric) {
    const std::string name = replaced(lower_case(table.columns()[column].name), " ", "_");
    const std::string unit = header_unit(table, column, role);
    const bool suits = !si_unit_for(role, unit).empty();
    if (std::ranges::count(role.headings, name) > 0 && (suits || !is_unit(unit) || unit.empty())) {
      headed.push_back(column);
    }
    if (suits) possible.push_back(column);
  }
  if (headed.size() == 1) return headed[0];
  return possible.size() == 1 ? std::optional(possible[0]) : std::nullopt;
}

std::array<std::size_t, 2> curve_columns(const Table& table, const std::array<ColumnRole, 2>& roles,
                                         const Fields& curve) {
  if (curve.has("columns")) {
    const std::vector<Value> names = two_items(curve["columns"]);
    const std::array columns{table.column_named(names[0].text()),
                             table.column_named(names[1].text())};
    if (columns[0] == columns[1]) curve["columns"].fail("expected two different columns");
    return columns;
  }
  std::vector<std::size_t> numeric;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (table.columns()[i].numeric) numeric.push_back(i);
  }
  const auto x = evident_column(table, roles[0], numeric);
  const auto y = evident_column(table, roles[1], numeric);
  if (numeric.size() == 2) {
    const bool swapped = x != y && (x == numeric[1] || y == numeric[0]);
    return {numeric[swapped ? 1 : 0], numeric[swapped ? 0 : 1]};
  }
  if (x && y && x != y) return {*x, *y};
  curve["file"].fail(fmt::format(
      "the table has {} columns of numbers, and their units do not tell which hold the {} and the "
      "{}; give their names or numbers, as in `columns: [1, 2]`",
      numeric.size(), roles[0].noun, roles[1].noun));
}

/// Empty if neither the header nor `given` has one.
std::string agreed_unit(const std::string& header, const std::optional<Value>& given,
                        const ColumnRole& role, const Fields& curve) {
  if (!given) {
    if (header.empty() || !si_unit_for(role, header).empty()) return header;
    curve["file"].fail(fmt::format("expected a {}, found a column in '{}'; give `{}`", role.noun,
                                   header, is_unit(header) ? "columns" : "units"));
  }
  std::string unit = in_proper_case(given->text());
  const std::string_view si = si_unit_for(role, unit);
  if (si.empty()) given->expected(fmt::format("a unit of {}", role.noun));
  if (!header.empty() && is_unit(header) && unit_size(header, si) != unit_size(unit, si)) {
    given->fail(fmt::format("the file gives this column in '{}'", header));
  }
  return unit;
}

}  // namespace

std::array<MeasuredColumn, 2> read_measured_curve(const Fields& curve,
                                                  const std::array<ColumnRole, 2>& roles) {
  const Table table = read_table(curve["file"].file());
  const std::array<std::size_t, 2> columns = curve_columns(table, roles, curve);
  auto numbers = table.numbers(columns);
  std::array<MeasuredColumn, 2> measured;
  for (std::size_t i = 0; i < 2; ++i) {
    std::optional<Value> given;
    if (curve.has("units")) given = two_items(curve["units"])[i];
    const std::string unit =
        agreed_unit(header_unit(table, columns[i], roles[i]), given, roles[i], curve);
    measured[i] = {std::move(numbers[i]), si_unit_for(roles[i], unit)};
    const double size = unit.empty() ? 1 : unit_size(unit, measured[i].si_unit).value();
    for (double& value : measured[i].values) {
      value *= size;
      if (std::abs(value) > most_in_si) curve["file"].fail("a number in the table is out of range");
    }
  }
  return measured;
}

}  // namespace quoin
