#include "scenes/files/table_layout.h"

#include <algorithm>
#include <map>

#include "scenes/files/text.h"
#include "scenes/units.h"

namespace quoin {

bool number_at(const TableRow& row, std::size_t column) {
  return column < row.cells.size() && is_number(row.cells[column]);
}

std::vector<std::size_t> numeric_columns(std::span<const TableRow> rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t total = 0;
  for (const TableRow& row : rows) {
    if (!holds_numbers(row)) continue;
    ++total;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (number_at(row, column)) ++counts[column];
    }
  }
  std::vector<std::size_t> columns;
  for (const auto& [column, count] : counts) {
    if (2 * count > total) columns.push_back(column);
  }
  return columns;
}

std::size_t first_data_row(std::span<const TableRow> rows, std::span<const std::size_t> numeric) {
  const auto is_sound = [&](const TableRow& row) {
    return holds_numbers(row) && number_at(row, numeric[0]);
  };
  const auto is_damaged = [&](const TableRow& row) {
    const auto filled = [&](std::size_t column) { return number_at(row, column); };
    if (row.comment || std::ranges::none_of(numeric, filled)) return false;
    if (filled(numeric[0])) return true;
    const bool timed = lower_case(row.cells[numeric[0]]).starts_with('t');
    return !timed && std::ranges::all_of(numeric.subspan(1), filled);
  };
  auto first = std::ranges::find_if(rows, is_sound);
  while (first != rows.begin() && is_damaged(first[-1])) --first;
  return first - rows.begin();
}

Table::Column heading(std::string_view cell) {
  const char opening = cell.ends_with(']') ? '[' : '(';
  const std::size_t start = cell.rfind(opening);
  if (start == std::string_view::npos || !(cell.ends_with(']') || cell.ends_with(')')))
    return {.name = std::string(cell)};
  return {.name = std::string(trimmed(cell.substr(0, start))),
          .unit = std::string(trimmed(cell.substr(start + 1, cell.size() - start - 2)))};
}

bool is_row_of_units(const TableRow& row, std::span<const std::size_t> numeric) {
  const auto holds_unit = [&](std::size_t column) {
    if (column >= row.cells.size()) return false;
    const std::string& cell = row.cells[column];
    return cell == "-" || (lower_case(cell) != "t" && is_unit(in_proper_case(cell))) ||
           (!cell.empty() && heading(cell).name.empty());
  };
  const long surplus = 2 * std::ranges::count_if(numeric, holds_unit) - std::ssize(numeric);
  return surplus > 0 || (surplus == 0 && (holds_unit(numeric[0]) || row.cells[numeric[0]].empty()));
}

TableRow with_headings_rejoined(const TableRow& row, std::size_t width) {
  if (row.cells.size() <= width) return row;
  TableRow joined{.line = row.line, .cells = {""}};
  for (const std::string& word : row.cells) {
    joined.cells.back() += (joined.cells.back().empty() ? "" : " ") + word;
    if (word.ends_with(']') || word.ends_with(')')) joined.cells.emplace_back();
  }
  if (joined.cells.back().empty()) joined.cells.pop_back();
  return joined.cells.size() == width ? joined : row;
}

HeaderPlace find_header(std::string_view text, std::span<const std::string> names) {
  const auto is_named = [&](const std::string& cell) {
    return std::ranges::count(names, lower_case(heading(cell).name), lower_case) > 0;
  };
  HeaderPlace best;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    const std::vector<TableRow> rows = split_rows(text, separator);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const long matches = std::ranges::count_if(rows[row].cells, is_named);
      if (matches > best.matches) best = {separator, row, matches};
    }
  }
  return best;
}

}  // namespace quoin
