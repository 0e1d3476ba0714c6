#pragma once

#include <span>
#include <vector>

#include "solvers/checkpoint/checkpoint.h"

namespace quoin {

/// The rows of a history for plotting, in bounded memory. A long one is thinned evenly, and keeps
/// its first and last rows and the extremes of its leading columns.
class ThinnedTable {
 public:
  ThinnedTable(std::size_t columns, std::size_t leading_columns);

  void add(std::span<const double> row);

  std::size_t rows() const { return numbers_.size(); }
  bool is_thinned() const { return stride_ > 1; }

  /// For each row that is kept, how many were added before it.
  std::vector<double> row_numbers() const { return {numbers_.begin(), numbers_.end()}; }
  std::vector<double> column(std::size_t index) const;

  void carry(Checkpoint& checkpoint, const std::string& name);

  /// Leaves a gap, so that the next row has this number.
  void skip_to(long number) { added_ = number; }

 private:
  float at(std::size_t row, std::size_t column) const { return values_[row * columns_ + column]; }
  std::vector<bool> rows_to_keep() const;
  void thin();

  std::size_t columns_;
  std::size_t leading_columns_;
  std::size_t most_rows_;
  long stride_ = 1;  ///< this many rows make a group, of which the last and the extremes are kept
  long added_ = 0;
  std::vector<long> numbers_;
  std::vector<float> values_;
};

}  // namespace quoin
