#include "tools/results/csv_writer.h"

#include <fmt/compile.h>

#include <array>

namespace quoin {
namespace {

bool reads_as_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

template <class Number>
void append_cell(std::string& row, Number value) {
  std::array<char, 32> digits;
  row.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{},"), value));
}

}  // namespace

void CsvText::number(double value) { append_cell(row_, value == 0 ? 0.0 : value); }  // not -0

void CsvText::integer(std::int64_t value) { append_cell(row_, value); }

void CsvText::text(std::string_view value) {
  // Some spreadsheets also split cells at semicolons and tabs.
  const bool quoted = value.find_first_of(",;\t\"\r\n") != std::string_view::npos;
  if (quoted) row_ += '"';
  if (reads_as_formula(value)) row_ += '\'';
  for (const char character : value) row_.append(character == '"' ? 2 : 1, character);
  if (quoted) row_ += '"';
  row_ += ',';
}

void CsvText::end_row() {
  if (row_.ends_with(',')) row_.pop_back();
  row_ += '\n';
}

void CsvWriter::end_row() {
  CsvText::end_row();
  file_.write(rows());
  clear();
}

}  // namespace quoin
