#include "tools/results/report/thinned_table.h"

#include <algorithm>

namespace quoin {
namespace {

constexpr std::size_t most_table_values = 200'000;
constexpr std::size_t most_leading_columns = 16;

}  // namespace

ThinnedTable::ThinnedTable(std::size_t columns, std::size_t leading_columns)
    : columns_(columns),
      leading_columns_(std::min(leading_columns, most_leading_columns)),
      most_rows_(std::clamp<std::size_t>(most_table_values / columns, 200, 10'000)) {}

void ThinnedTable::add(std::span<const double> row) {
  if (rows() == most_rows_) {
    // The rows since the last thinning first take its stride, and then all take a longer one.
    thin();
    while (rows() > most_rows_ * 3 / 4) {
      stride_ *= 2;
      thin();
    }
  }
  numbers_.push_back(added_++);
  values_.insert(values_.end(), row.begin(), row.end());
}

std::vector<double> ThinnedTable::column(std::size_t index) const {
  std::vector<double> values(rows());
  for (std::size_t row = 0; row < rows(); ++row) values[row] = at(row, index);
  return values;
}

void ThinnedTable::carry(Checkpoint& checkpoint, const std::string& name) {
  checkpoint.value(name + "/stride", stride_);
  checkpoint.value(name + "/added", added_);
  checkpoint.list(name + "/numbers", numbers_);
  values_.resize(rows() * columns_);
  checkpoint.column(name + "/values", values_);
}

std::vector<bool> ThinnedTable::rows_to_keep() const {
  std::vector<bool> keep(rows());
  keep.front() = true;
  for (std::size_t first = 0, end = 0; first < rows(); first = end) {
    while (end < rows() && numbers_[end] / stride_ == numbers_[first] / stride_) ++end;
    keep[end - 1] = true;
    for (std::size_t column = 0; column < leading_columns_; ++column) {
      std::size_t least = end - 1;
      std::size_t greatest = end - 1;
      for (std::size_t row = first; row < end; ++row) {
        if (at(row, column) < at(least, column)) least = row;
        if (at(row, column) > at(greatest, column)) greatest = row;
      }
      keep[least] = keep[greatest] = true;
    }
  }
  return keep;
}

void ThinnedTable::thin() {
  const std::vector<bool> keep = rows_to_keep();
  std::size_t kept = 1;
  for (std::size_t row = 1; row < keep.size(); ++row) {
    if (!keep[row]) continue;
    numbers_[kept] = numbers_[row];
    for (std::size_t i = 0; i < columns_; ++i) values_[kept * columns_ + i] = at(row, i);
    ++kept;
  }
  numbers_.resize(kept);
  values_.resize(kept * columns_);
}

}  // namespace quoin
