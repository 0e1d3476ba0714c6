#include "scenes/files/cells.h"

#include <algorithm>
#include <array>

#include "scenes/files/text.h"

namespace quoin {
namespace {

/// Takes one cell and its separator off the front of `text`, and stops at the end of a line. Quotes
/// are as in RFC 4180, but one that is never closed, as in 5" brick, is plain text.
std::string take_cell(std::string_view& text, char separator) {
  const std::string ends = separator == ' ' ? " \t\n" : std::string{separator, '\n'};
  text.remove_prefix(std::min(text.find_first_not_of(separator == ' ' ? " \t" : " "), text.size()));
  std::string cell;
  if (text.starts_with('"')) {
    std::size_t close = text.find('"', 1);
    while (close != std::string_view::npos && text.substr(close, 2) == "\"\"")
      close = text.find('"', close + 2);
    if (close != std::string_view::npos) {
      cell = replaced(text.substr(1, close - 1), "\"\"", "\"");
      text.remove_prefix(close + 1);
    }
  }
  const std::size_t end = std::min(text.find_first_of(ends), text.size());
  cell += text.substr(0, end);
  text.remove_prefix(end < text.size() && text[end] != '\n' ? end + 1 : end);
  return std::string(trimmed(with_plain_signs(cell)));
}

/// A spreadsheet's errors, such as #REF!, begin with # too.
bool starts_comment(std::string_view text) {
  const auto is_error = [&](std::string_view error) { return text.starts_with(error); };
  constexpr std::array errors{"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NUM!", "#NAME?", "#NULL!"};
  return text.starts_with('#') && std::ranges::none_of(errors, is_error);
}

/// Drops the marks from an integer part such as 1,234,567, if they stand in the right places.
bool ungroup(std::string& number, std::size_t integer_end, char mark) {
  const std::size_t first = number.find(mark);
  if (first >= integer_end) return true;
  const std::size_t start = number.find_first_not_of("+-");
  if (first == start || first - start > 3 || number[start] == '0') return false;
  if ((integer_end - first) % 4 != 0 || number.find_first_of("eE") != std::string::npos)
    return false;
  for (std::size_t at = integer_end; at > first; at -= 4) {
    if (number[at - 4] != mark) return false;
    number.erase(at - 4, 1);
  }
  return true;
}

/// Lower if a cell looks like two numbers run together, as "5;1" does when "0,5;1,5" is
/// split at its commas.
double row_score(const TableRow& row) {
  const auto run_together = [](const std::string& cell) {
    return !is_number(cell) && cell.find_first_of(" \t;|,") != std::string::npos &&
           cell.find_first_not_of(" \t;|,.+-0123456789eE") == std::string::npos;
  };
  return std::ranges::any_of(row.cells, run_together) ? 0.5 : 1;
}

}  // namespace

std::vector<TableRow> split_rows(std::string_view text, char separator) {
  std::vector<TableRow> rows;
  for (int line = 1; !text.empty();) {
    const std::string_view before = text;
    TableRow row{.line = line, .comment = starts_comment(text)};
    if (row.comment) text.remove_prefix(1);
    while (!text.empty() && !text.starts_with('\n'))
      row.cells.push_back(take_cell(text, separator));
    if (!text.empty()) text.remove_prefix(1);
    line += static_cast<int>(std::count(before.begin(), before.end() - text.size(), '\n'));
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    const bool fence = before.starts_with("```");  // as pasted from Markdown
    if (!row.cells.empty() && !fence) rows.push_back(std::move(row));
  }
  return rows;
}

char find_separator(std::string_view text) {
  constexpr std::size_t sample = 1 << 16;
  char best = ',';
  double best_score = 0;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    double score = 0;
    for (const TableRow& row : split_rows(text.substr(0, sample), separator)) {
      if (holds_numbers(row)) score += row_score(row);
    }
    // Rows of titles may split either way, so a later candidate must be clearly better.
    if (score > 1.2 * best_score) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

std::optional<double> cell_number(std::string_view cell, char decimal_mark) {
  constexpr std::size_t longest = 400;
  if (cell.size() > longest || cell.ends_with(',') || cell.starts_with(',')) return std::nullopt;
  const char other_mark = decimal_mark == '.' ? ',' : '.';
  std::string number(cell);
  for (const char mark : {other_mark, ' ', '\''}) {
    if (!ungroup(number, std::min(number.find(decimal_mark), number.size()), mark))
      return std::nullopt;
  }
  if (number.find(other_mark) != std::string::npos) return std::nullopt;
  std::replace(number.begin(), number.end(), decimal_mark, '.');
  return parse_number(number);
}

bool is_number(std::string_view cell) { return cell_number(cell, '.') || cell_number(cell, ','); }

bool holds_numbers(const TableRow& row) {
  return !row.comment && std::ranges::count_if(row.cells, is_number) >= 2;
}

}  // namespace quoin
