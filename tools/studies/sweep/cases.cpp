#include "tools/studies/sweep/cases.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "scenes/files/table.h"
#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "scenes/schema/spelling.h"
#include "scenes/units.h"

namespace quoin {
namespace {

void require_few_runs(std::size_t count) {
  if (count <= most_runs) return;
  throw InputError("", 0, "", fmt::format("a sweep may have {} runs, not {}", most_runs, count));
}

/// A file beside the table gets its whole path, which the scene would not find by itself.
std::string case_value(const std::string& cell, const std::string& unit,
                       const std::filesystem::path& table) {
  if (parse_number(cell)) return unit.empty() ? cell : cell + " " + unit;
  const std::filesystem::path file = table.parent_path() / replaced(cell, "\\", "/");
  std::error_code ignored;
  if (!is_regular_file(file, ignored)) return cell;
  return as_yaml_text(absolute(file).lexically_normal().string());
}

/// People put headings in capitals, so the case counts only where it tells two parameters apart.
std::optional<std::string> parameter_headed(const std::string& heading,
                                            const std::vector<std::string>& parameters) {
  if (std::ranges::count(parameters, heading) > 0) return heading;
  if (std::ranges::count(parameters, lower_case(heading), lower_case) != 1) return std::nullopt;
  return *std::ranges::find(parameters, lower_case(heading), lower_case);
}

/// Words that no scene could take for a quantity or a file. To pass over any other column would
/// run a whole study with the wrong values.
bool are_remarks(const std::vector<std::string>& cells, const std::filesystem::path& table) {
  return std::ranges::none_of(cells, [&](const std::string& cell) {
    return si_quantity(cell) || cell.starts_with('[') || case_value(cell, "", table) != cell;
  });
}

}  // namespace

void Cases::multiply(const Variation& variation) {
  require_few_runs(rows.size() * variation.values.size());
  names.push_back(variation.name);
  std::vector<std::vector<std::string>> product;
  for (const std::vector<std::string>& row : rows) {
    for (const std::string& value : variation.values) product.emplace_back(row).push_back(value);
  }
  rows = std::move(product);
}

Cases read_cases(const std::filesystem::path& path, const std::vector<std::string>& parameters) {
  const Table table(read_text(path), path.string(), parameters);
  Cases cases;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Table::Column& column = table.columns()[i];
    const std::string place = fmt::format("column {}", i + 1);
    const std::vector<std::string> cells = table.texts(i);
    if (column.name.empty() && std::ranges::all_of(cells, &std::string::empty)) continue;
    const std::optional<std::string> name = parameter_headed(column.name, parameters);
    if (!name && !closest_word(column.name, parameters) && are_remarks(cells, path)) {
      const std::string note = fmt::format("'{}' is no parameter, so it is left out", column.name);
      cases.warnings.push_back(Mistake{path.string(), 0, place, note}.text());
      continue;
    }
    if (!name) {
      throw InputError(path.string(), 0, place,
                       fmt::format("unknown parameter '{}'; {}", column.name,
                                   suggestion(column.name, parameters)));
    }
    require_few_runs(cells.size());
    cases.names.push_back(*name);
    cases.rows.resize(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (cells[row].empty()) {
        throw InputError(path.string(), table.line_of(row), place,
                         fmt::format("expected a value of {}, found an empty cell", column.name));
      }
      cases.rows[row].push_back(case_value(cells[row], column.unit, path));
    }
  }
  return cases;
}

}  // namespace quoin
