#include "scenes/files/table.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/files/table_layout.h"
#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "scenes/mistake_list.h"
#include "scenes/schema/spelling.h"
#include "scenes/units.h"

namespace quoin {
namespace {

std::string cell_at(const TableRow& row, std::size_t column) {
  return column < row.cells.size() ? row.cells[column] : "";
}

/// Says what a text holds in place of two columns of numbers.
[[noreturn]] void refuse_as_table(std::string_view text, const std::string& file) {
  const std::string expected = "expected two or more columns of numbers";
  if (trimmed(text).empty()) throw InputError(file, 0, "", expected + ", found an empty file");
  const auto has_unit = [](const std::string& cell) {
    const auto quantity = is_number(cell) ? std::nullopt : si_quantity(cell);
    return quantity && !quantity->unit.empty();
  };
  int lone_number_line = 0;
  for (const char separator : {'\t', ';', '|', ','}) {
    for (const TableRow& row : split_rows(text.substr(0, 1 << 12), separator)) {
      if (row.comment) continue;
      if (const auto cell = std::ranges::find_if(row.cells, has_unit); cell != row.cells.end()) {
        throw InputError(
            file, row.line, "",
            fmt::format("{}, found '{}'; put the unit in the header", expected, *cell));
      }
      if (lone_number_line == 0 && std::ranges::count_if(row.cells, is_number) == 1)
        lone_number_line = row.line;
    }
  }
  throw InputError(file, lone_number_line, "",
                   fmt::format("{} between commas, semicolons, tabs or spaces, found {}", expected,
                               lone_number_line > 0 ? "only one" : "none"));
}

void limit_lines(std::string_view text, const std::string& file) {
  if (std::ranges::count(text, '\n') <= most_table_lines) return;
  throw InputError(file, 0, "", fmt::format("expected at most {} lines", most_table_lines));
}

}  // namespace

Table::Table(std::string_view text, std::string file) : file_(std::move(file)) {
  limit_lines(text, file_);
  const char separator = find_separator(text);
  const std::vector<TableRow> rows = split_rows(text, separator);
  const std::vector<std::size_t> numeric = numeric_columns(rows);
  if (numeric.size() < 2) refuse_as_table(text, file_);
  const std::size_t first = first_data_row(rows, numeric);
  std::copy_if(rows.begin() + static_cast<long>(first), rows.end(), std::back_inserter(rows_),
               [](const TableRow& row) { return !row.comment; });
  const auto is_footnote = [](const TableRow& row) {
    return row.cells.size() == 1 && row.cells[0].find_first_of("+-.0123456789") != 0;
  };
  while (is_footnote(rows_.back())) rows_.pop_back();

  columns_.resize(numeric.back() + 1);
  for (const std::size_t column : numeric) columns_[column].numeric = true;
  read_header(std::span(rows).first(first), separator);
  check_widths(separator);
  decimal_mark_ = find_decimal_mark(separator);
}

Table::Table(std::string_view text, std::string file, std::span<const std::string> names)
    : file_(std::move(file)) {
  limit_lines(text, file_);
  const HeaderPlace header = find_header(text, names);
  if (header.matches == 0) {
    throw InputError(file_, 0, "", "expected a header that names " + alternatives(names));
  }
  rows_ = split_rows(text, header.separator);
  const TableRow headings = rows_[header.row];
  rows_.erase(rows_.begin(), rows_.begin() + static_cast<long>(header.row) + 1);
  std::erase_if(rows_, [](const TableRow& row) { return row.comment; });
  columns_.assign(headings.cells.size(), {.numeric = true});

  TableRow units;
  const auto is_unit_or_none = [](const std::string& cell) {
    const std::string unit = heading(cell).name.empty() ? heading(cell).unit : cell;
    return unit.empty() || unit == "-" || is_unit(in_proper_case(unit));
  };
  if (!rows_.empty() && std::ranges::all_of(rows_.front().cells, is_unit_or_none)) {
    units = rows_.front();
    rows_.erase(rows_.begin());
  }
  if (rows_.empty()) throw InputError(file_, headings.line, "", "expected rows below the header");
  name_columns(headings, units);
  for (const TableRow& row : rows_) {
    if (row.cells.size() <= columns_.size()) continue;
    throw InputError(file_, row.line, "",
                     fmt::format("expected {} cells as in the header, found {}", columns_.size(),
                                 row.cells.size()));
  }
  decimal_mark_ = find_decimal_mark(header.separator);
}

void Table::read_header(std::span<const TableRow> above, char separator) {
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (columns_[column].numeric) numeric.push_back(column);
  }
  std::vector<TableRow> header;
  for (const TableRow& row : above) {
    const TableRow joined = separator == ' ' ? with_headings_rejoined(row, columns_.size()) : row;
    if (joined.cells.size() > numeric.front() + 1) header.push_back(joined);
  }
  if (header.empty()) return;
  TableRow units;
  if (is_row_of_units(header.back(), numeric)) {
    units = header.back();
    header.pop_back();
  }
  const TableRow names = header.empty() ? TableRow{} : header.back();
  const TableRow& nearest = units.cells.empty() ? names : units;
  const bool too_few =
      units.cells.empty() && !names.comment && names.cells.size() < columns_.size();
  if (separator == ',' && too_few) {
    throw InputError(file_, names.line, "",
                     fmt::format("the header names {} columns and the rows have {}; if the commas "
                                 "are decimal, put semicolons between the columns",
                                 names.cells.size(), columns_.size()));
  }
  const bool misfit = separator == ' ' && nearest.cells.size() > rows_.front().cells.size();
  if (misfit && std::ranges::any_of(nearest.cells, [](const std::string& cell) {
        return is_unit(heading(cell).unit);
      })) {
    throw InputError(
        file_, nearest.line, "",
        "cannot tell which column each unit belongs to; put commas or tabs between the columns");
  }
  if (misfit) return;

  columns_.resize(std::max(columns_.size(), nearest.cells.size()));
  name_columns(names, units);
}

void Table::name_columns(const TableRow& names, const TableRow& units) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    Column column = i < names.cells.size() ? heading(names.cells[i]) : Column{};
    if (i < units.cells.size() && !units.cells[i].empty() && units.cells[i] != "-") {
      const Column bracketed = heading(units.cells[i]);
      column.unit = bracketed.name.empty() ? bracketed.unit : units.cells[i];
    }
    column.unit = column.unit == "-" ? "" : in_proper_case(column.unit);
    column.numeric = columns_[i].numeric;
    columns_[i] = column;
  }
}

/// A number beyond the last column is what a stray decimal comma leaves.
void Table::check_widths(char separator) const {
  MistakeList list;
  for (const TableRow& row : rows_) {
    if (separator == ' ' ? row.cells.size() == rows_.front().cells.size()
                         : !number_at(row, columns_.size()))
      continue;
    const std::size_t width = separator == ' ' ? rows_.front().cells.size() : columns_.size();
    list.add(
        {file_, row.line, "",
         fmt::format("expected {} cells as in the other rows, found {}", width, row.cells.size())});
  }
  list.finish();
}

char Table::find_decimal_mark(char separator) const {
  struct Witness {
    int line = 0;
    std::string_view cell;
  } point, comma, either;
  for (const TableRow& row : rows_) {
    for (std::size_t column = 0; column < std::min(columns_.size(), row.cells.size()); ++column) {
      const auto with_point = cell_number(row.cells[column], '.');
      const auto with_comma = cell_number(row.cells[column], ',');
      if (!columns_[column].numeric || with_point == with_comma) continue;
      Witness& witness = !with_comma ? point : !with_point ? comma : either;
      if (witness.line == 0) witness = {row.line, row.cells[column]};
    }
  }
  if (point.line > 0 && comma.line > 0) {
    throw InputError(
        file_, comma.line, "",
        fmt::format(
            "'{}' has a decimal comma, but '{}' on line {} has a decimal point; use one of the two",
            comma.cell, point.cell, point.line));
  }
  const bool doubtful = separator == ';' || either.cell.find(',') != std::string_view::npos;
  if (point.line == 0 && comma.line == 0 && either.line > 0 && doubtful) {
    throw InputError(
        file_, either.line, "",
        fmt::format("cannot tell whether the mark in '{}' is decimal or sets off thousands; write "
                    "one number with more or fewer than three decimals",
                    either.cell));
  }
  return comma.line > 0 ? ',' : '.';
}

std::size_t Table::column_named(std::string_view name) const {
  std::vector<std::string> known;
  for (const Column& column : columns_) known.push_back(column.name);
  for (std::size_t number = 1; number <= columns_.size(); ++number)
    known.push_back(std::to_string(number));
  const std::string wanted = heading(name).name;
  const auto match = std::ranges::find(known, wanted);
  if (match == known.end() || wanted.empty()) {
    std::erase(known, "");
    throw InputError(file_, 0, "",
                     fmt::format("unknown column '{}'; {}", name, suggestion(name, known)));
  }
  if (std::ranges::count(columns_, wanted, &Column::name) > 1) {
    throw InputError(file_, 0, "",
                     fmt::format("several columns are named '{}'; give the number of one", name));
  }
  return (match - known.begin()) % columns_.size();
}

std::string Table::unit_of(std::size_t column, std::string_view si_unit) const {
  if (!columns_[column].unit.empty()) return columns_[column].unit;
  const std::string& name = columns_[column].name;
  constexpr std::size_t longest_unit = 64;
  for (std::size_t start = name.size() - std::min(name.size(), longest_unit); start < name.size();
       ++start) {
    if (start > 0 && std::string_view(" _/,").find(name[start - 1]) == std::string_view::npos)
      continue;
    std::string ending = in_proper_case(replaced(name.substr(start), "_", "/"));
    if (is_unit(ending) && unit_size(ending, si_unit)) return ending;
  }
  return "";
}

double Table::number_in(const TableRow& row, std::size_t column) const {
  const std::string cell = cell_at(row, column);
  if (const auto value = cell_number(cell, decimal_mark_)) return *value;
  throw InputError(
      file_, row.line, fmt::format("column {}", column + 1),
      "expected a number, found " + (cell.empty() ? "an empty cell" : "'" + cell + "'"));
}

std::array<std::vector<double>, 2> Table::numbers(std::array<std::size_t, 2> columns) const {
  MistakeList list;
  std::array<std::vector<double>, 2> values;
  for (const TableRow& row : rows_) {
    for (std::size_t i = 0; i < 2; ++i)
      list.attempt([&] { values[i].push_back(number_in(row, columns[i])); });
  }
  list.finish();
  return values;
}

std::vector<double> Table::numbers(std::size_t column) const {
  return numbers({column, column})[0];
}

std::vector<std::string> Table::texts(std::size_t column) const {
  std::vector<std::string> cells;
  for (const TableRow& row : rows_) {
    const std::string cell = cell_at(row, column);
    const auto value = cell_number(cell, decimal_mark_);
    cells.push_back(value == parse_number(cell) || !value ? cell : fmt::format("{}", *value));
  }
  return cells;
}

Table read_table(const std::filesystem::path& path) { return {read_text(path), path.string()}; }

}  // namespace quoin
