#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tools/results/export/step_selection.h"
#include "tools/results/export/stored_contacts.h"

namespace quoin {

/// Which part of the contact history is wanted, in the words of `quoin export`.
struct HistoryQuery {
  bool per_joint = false;  ///< or else per point
  /// None, or two patterns, each a body's name, a group's name or a wildcard, in either order.
  std::vector<std::string> between;
  std::string steps;                 ///< see StepSelection
  std::vector<std::string> columns;  ///< none for the usual ones; `all` stands for all
};

struct HistoryColumn {
  std::string name;
  bool is_integer = false;
  std::vector<std::string> labels;  ///< for a column of text, whose values are indices into these
};

/// A table with a row for each contact point, or each joint, and stored step.
class HistoryTable {
 public:
  /// The run must outlive this. Throws InputError if the query names what is not there.
  HistoryTable(const StoredRun& run, const HistoryQuery& query);

  const std::vector<HistoryColumn>& columns() const { return columns_; }

  /// Streams the rows, each with a value for each column.
  void read(const std::function<void(std::span<const double>)>& take) const;

 private:
  const StoredRun& run_;
  bool per_joint_;
  std::vector<bool> first_;  ///< for each body, whether the first pattern selects it
  std::vector<bool> second_;
  StepSelection steps_;
  std::vector<HistoryColumn> columns_;
  std::vector<std::size_t> sources_;  ///< each column's place among all that there are
};

/// Writes a CSV file, or with an empty path the standard output, and returns how many rows it held.
/// Bad input throws InputError before the file is touched.
std::int64_t export_history(const StoredRun& run, const HistoryQuery& query,
                            const std::filesystem::path& output);

}  // namespace quoin
