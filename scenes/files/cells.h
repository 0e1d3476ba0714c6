#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quoin {

struct TableRow {
  int line = 0;
  std::vector<std::string> cells;  ///< trimmed and unquoted, with no empty ones at the end
  bool comment = false;            ///< it began with #
};

/// The rows that are not blank. A space as the separator stands for any run of blanks.
std::vector<TableRow> split_rows(std::string_view text, char separator);

/// The separator under which the most rows hold two or more numbers.
char find_separator(std::string_view text);

/// Reads a number with this decimal mark. Thousands may be set off by the other mark, a space or an
/// apostrophe, in groups of three.
std::optional<double> cell_number(std::string_view cell, char decimal_mark);

/// Whether it reads as a number with either decimal mark.
bool is_number(std::string_view cell);

bool holds_numbers(const TableRow& row);

}  // namespace quoin
