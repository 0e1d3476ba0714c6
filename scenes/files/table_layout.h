#pragma once

// Finds the header, the units and the data among the rows of a table.

#include <span>

#include "scenes/files/table.h"

namespace quoin {

bool number_at(const TableRow& row, std::size_t column);

/// The columns that hold numbers in most of the rows that hold any.
std::vector<std::size_t> numeric_columns(std::span<const TableRow> rows);

/// The data begin with a number in the first column of numbers, where a title such as
/// "Size,100,200" has text. A row just above that lacks only some of its numbers is data too, so
/// that its bad cell is reported; but "time,1,2" is a header.
std::size_t first_data_row(std::span<const TableRow> rows, std::span<const std::size_t> numeric);

/// Splits "slip [mm]" and "slip (mm)". Nothing else is certain to be a unit.
Table::Column heading(std::string_view cell);

/// A lone `t` heads a column of times far more often than one of tonnes.
bool is_row_of_units(const TableRow& row, std::span<const std::size_t> numeric);

/// Where blanks separate the columns they also fall inside headings, and each unit then ends one.
TableRow with_headings_rejoined(const TableRow& row, std::size_t width);

struct HeaderPlace {
  char separator = ',';
  std::size_t row = 0;
  long matches = 0;
};

/// The row that has the most of `names`, with any separator.
HeaderPlace find_header(std::string_view text, std::span<const std::string> names);

}  // namespace quoin
