#include "tools/studies/sweep/sweep_table.h"

#include <algorithm>
#include <cmath>

#include "scenes/units.h"
#include "tools/results/csv_writer.h"

namespace quoin {
namespace {

html::Column probe_column(const Probe& probe, const char* suffix, double ProbeRange::*part,
                          const std::vector<RunResult>& results) {
  html::Column column{probe.name + suffix, probe.unit};
  for (const RunResult& result : results) {
    const auto range = result.probes.find(probe.name);
    column.numbers.push_back(range == result.probes.end() ? NAN : range->second.*part);
  }
  return column;
}

std::vector<html::Column> result_columns(const SweepPlan& plan,
                                         const std::vector<RunResult>& results) {
  html::Column run{"run"}, status{"status"}, stage{"stage"}, fraction{"fraction"};
  html::Column folder{"folder"}, error{"error"};
  for (std::size_t i = 0; i < results.size(); ++i) {
    run.numbers.push_back(static_cast<double>(i + 1));
    status.texts.emplace_back(results[i].status());
    stage.texts.push_back(results[i].stage);
    fraction.numbers.push_back(results[i].has_verdict() ? results[i].fraction : NAN);
    folder.texts.push_back(plan.runs[i].folder);
    error.texts.push_back(results[i].error);
  }
  std::vector columns{run, status, stage, fraction};
  for (const Probe& probe : plan.sample.probes) {
    columns.push_back(probe_column(probe, "_min", &ProbeRange::min, results));
    columns.push_back(probe_column(probe, "_max", &ProbeRange::max, results));
    columns.push_back(probe_column(probe, "_last", &ProbeRange::last, results));
  }
  columns.insert(columns.end(), {folder, error});
  return columns;
}

}  // namespace

html::Column parameter_column(const Cases& cases, std::size_t index) {
  html::Column quantities{cases.names[index]};
  html::Column texts{cases.names[index]};
  for (const std::vector<std::string>& row : cases.rows) {
    texts.texts.push_back(row[index]);
    if (quantities.numbers.size() + 1 < texts.texts.size()) continue;
    const auto quantity = si_quantity(row[index]);
    if (!quantity) continue;
    if (quantities.unit.empty()) quantities.unit = quantity->unit;
    if (quantity->unit.empty() || quantity->unit == quantities.unit)
      quantities.numbers.push_back(quantity->value);
  }
  return quantities.numbers.size() == cases.rows.size() ? quantities : texts;
}

std::vector<html::Column> sweep_columns(const SweepPlan& plan,
                                        const std::vector<RunResult>& results) {
  std::vector<html::Column> columns = result_columns(plan, results);
  for (std::size_t i = 0; i < plan.cases.names.size(); ++i) {
    html::Column column = parameter_column(plan.cases, i);
    while (std::ranges::count(columns, column.name, &html::Column::name) > 0)
      column.name += "_parameter";
    columns.insert(columns.begin() + static_cast<long>(i) + 1, std::move(column));
  }
  return columns;
}

void write_columns(const std::vector<html::Column>& columns, const std::filesystem::path& path) {
  CsvWriter csv(path);
  for (const html::Column& column : columns) csv.text(column.name);
  csv.end_row();
  const std::size_t rows = std::max(columns[0].numbers.size(), columns[0].texts.size());
  for (std::size_t row = 0; row < rows; ++row) {
    for (const html::Column& column : columns) {
      if (column.texts.empty() && std::isfinite(column.numbers[row])) {
        csv.number(column.numbers[row]);
      } else {
        csv.text(column.texts.empty() ? "" : column.texts[row]);
      }
    }
    csv.end_row();
  }
  csv.close();
}

}  // namespace quoin
