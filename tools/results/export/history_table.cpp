#include "tools/results/export/history_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "scenes/schema/spelling.h"
#include "scenes/selection.h"
#include "tools/results/csv_writer.h"
#include "tools/results/format.h"
#include "tools/results/joint_sum.h"

namespace quoin {
namespace {

/// In the order of append_values(). The usual columns of a point end at `status`.
std::vector<HistoryColumn> all_columns(const StoredRun& run, bool per_joint) {
  std::vector<HistoryColumn> columns = {{"step", true},
                                        {"time"},
                                        {per_joint ? "joint" : "contact", true},
                                        {"body_a", true, run.body_names()},
                                        {"body_b", true, run.body_names()}};
  for (const ContactColumn& measure : contact_measures) columns.push_back({measure.name});
  columns.push_back({"status", true, {contact_status_names.begin(), contact_status_names.end()}});
  for (const char* name : {"dissipated", "dissipated_energy", "normal_force", "shear_force_1",
                           "shear_force_2", "force_x", "force_y", "force_z"}) {
    columns.push_back({name});
  }
  if (per_joint) {
    for (const char* name : {"moment_x", "moment_y", "moment_z", "cracked_area", "open_area"}) {
      columns.push_back({name});
    }
  } else {
    columns.push_back({"joint", true});
  }
  return columns;
}

/// What a point and a joint have in common.
void append_values(std::vector<double>& row, const PointRecord& point, std::int64_t id,
                   const Vector3& force) {
  row.insert(row.end(), {static_cast<double>(point.step), point.time, static_cast<double>(id),
                         static_cast<double>(point.a), static_cast<double>(point.b)});
  for (const double* measure : measures_of(point)) row.push_back(*measure);
  row.insert(row.end(),
             {static_cast<double>(point.status), point.dissipated, point.dissipated * point.area});
  for (const double stress : point.stress) row.push_back(stress * point.area);
  row.insert(row.end(), force.begin(), force.end());
}

void append_values(std::vector<double>& row, const PointRecord& point) {
  append_values(row, point, point.contact, point.force_of(point.stress));
  row.push_back(point.joint);
}

void append_values(std::vector<double>& row, const JointSum& joint) {
  append_values(row, joint.mean, joint.mean.joint, joint.force);
  row.insert(row.end(), joint.moment.begin(), joint.moment.end());
  row.insert(row.end(), {joint.mean.damage * joint.mean.area, joint.open_area});
}

std::vector<std::size_t> chosen_columns(const std::vector<HistoryColumn>& columns,
                                        const HistoryQuery& query) {
  std::vector<std::string> names;
  for (const HistoryColumn& column : columns) names.push_back(column.name);
  std::vector<std::size_t> chosen;
  const auto choose = [&](const std::string& name) {
    const std::size_t index = std::ranges::find(names, name) - names.begin();
    if (index == names.size()) {
      throw InputError("", 0, "--columns",
                       fmt::format("unknown column '{}'; {}", name, suggestion(name, names)));
    }
    if (std::ranges::count(chosen, index) == 0) chosen.push_back(index);
  };
  for (const std::string& typed : query.columns) {
    const std::string name(trimmed(typed));
    if (name == "all") {
      std::ranges::for_each(names, choose);
    } else {
      choose(name);
    }
  }
  if (chosen.empty()) {
    const auto end = query.per_joint ? names.end() : std::ranges::find(names, "status") + 1;
    std::for_each(names.begin(), end, choose);
  }
  return chosen;
}

std::vector<bool> selection_mask(const StoredRun& run, const HistoryQuery& query, int side) {
  const std::vector<std::string>& names = run.body_names();
  std::vector<bool> mask(names.size(), query.between.empty());
  if (query.between.empty()) return mask;
  const std::string& pattern = query.between[side];
  const std::vector<int> bodies = select_bodies(names, pattern);
  if (bodies.empty()) {
    throw InputError("", 0, "--between",
                     fmt::format("no body or group in these results matches '{}'", pattern));
  }
  for (const int body : bodies) mask[body] = true;
  return mask;
}

void require_distinct(const std::filesystem::path& output, const std::filesystem::path& folder) {
  for (const char* name : result_file_names) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, folder / name, absent)) {
      throw InputError(output.string(), 0, "", "this file is part of the results; choose another");
    }
  }
}

}  // namespace

HistoryTable::HistoryTable(const StoredRun& run, const HistoryQuery& query)
    : run_(run),
      per_joint_(query.per_joint),
      first_(selection_mask(run, query, 0)),
      second_(selection_mask(run, query, 1)),
      steps_(query.steps, run.row_count("steps/time") - 1) {
  const std::vector<HistoryColumn> columns = all_columns(run, per_joint_);
  sources_ = chosen_columns(columns, query);
  for (const std::size_t source : sources_) columns_.push_back(columns[source]);
}

void HistoryTable::read(const std::function<void(std::span<const double>)>& take) const {
  std::vector<double> all;
  std::vector<double> row(sources_.size());
  const auto add_row = [&](const auto& item) {
    all.clear();
    append_values(all, item);
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = all[sources_[i]];
    take(row);
  };
  const auto wanted = [&](const PointRecord& point) {
    return ((first_[point.a] && second_[point.b]) || (first_[point.b] && second_[point.a])) &&
           steps_.contains(point.step);
  };
  std::optional<RealJoints> real;
  if (per_joint_) real.emplace(run_);
  read_joints(run_, rows_of_steps(run_, steps_.first(), steps_.last()), wanted,
              [&](std::span<const PointRecord> points) {
                if (!per_joint_) {
                  std::ranges::for_each(points, add_row);
                } else if (real->includes(points)) {
                  add_row(JointSum(points));
                }
              });
}

std::int64_t export_history(const StoredRun& run, const HistoryQuery& query,
                            const std::filesystem::path& output) {
  require_distinct(output, run.folder());
  const HistoryTable table(run, query);
  CsvWriter csv(output);
  for (const HistoryColumn& column : table.columns()) csv.text(column.name);
  csv.end_row();
  std::int64_t rows = 0;
  table.read([&](std::span<const double> row) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const HistoryColumn& column = table.columns()[i];
      if (!column.labels.empty()) {
        csv.text(column.labels[static_cast<std::size_t>(row[i])]);
      } else if (column.is_integer) {
        csv.integer(static_cast<std::int64_t>(row[i]));
      } else {
        csv.number(row[i]);
      }
    }
    csv.end_row();
    ++rows;
  });
  csv.close();
  return rows;
}

}  // namespace quoin
