#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scenes/files/cells.h"

namespace quoin {

/// A table of two or more columns of numbers, as laboratories and spreadsheets save it: with
/// commas, semicolons, tabs or spaces, decimal points or commas, title rows, blank lines, and units
/// in the header or in a row below it. Other columns may hold text. Every member throws InputError.
class Table {
 public:
  struct Column {
    std::string name;  ///< empty if the table has no header
    std::string unit;  ///< as the header gives it, or empty
    bool numeric = false;
  };

  /// Takes decoded text. Messages name `file`.
  Table(std::string_view text, std::string file);

  /// A table of one or more columns that may all hold text. Its header is the row that has the most
  /// of `names`, in upper or lower case.
  Table(std::string_view text, std::string file, std::span<const std::string> names);

  const std::vector<Column>& columns() const { return columns_; }
  int line_of(std::size_t row) const { return rows_[row].line; }

  /// The column with this name, or else this number, counted from 1.
  std::size_t column_named(std::string_view name) const;

  /// The unit that the header gives. A name such as `slip_mm` gives one too, if it suits `si_unit`.
  std::string unit_of(std::size_t column, std::string_view si_unit) const;

  /// A column's numbers as they are written.
  std::vector<double> numbers(std::size_t column) const;
  /// The same for two, with the mistakes of both at once.
  std::array<std::vector<double>, 2> numbers(std::array<std::size_t, 2> columns) const;

  /// A column's cells, of which the numbers have a decimal point and no other mark.
  std::vector<std::string> texts(std::size_t column) const;

 private:
  double number_in(const TableRow& row, std::size_t column) const;
  void name_columns(const TableRow& names, const TableRow& units);
  void read_header(std::span<const TableRow> above, char separator);
  void check_widths(char separator) const;
  char find_decimal_mark(char separator) const;

  std::string file_;
  std::vector<Column> columns_;
  std::vector<TableRow> rows_;
  char decimal_mark_ = '.';
};

Table read_table(const std::filesystem::path& path);

}  // namespace quoin
