#include "solvers/fclib/block_rows.h"

#include <algorithm>

namespace quoin {

BlockRows::BlockRows(int row_count, std::vector<MatrixEntry> entries) {
  std::erase_if(entries, [](const MatrixEntry& entry) { return entry.value == 0; });
  std::ranges::sort(entries, {}, [](const MatrixEntry& entry) {
    return std::pair(entry.row / 3, entry.column / 3);
  });
  auto entry = entries.begin();
  for (int row = 0; row < row_count; ++row) {
    for (; entry != entries.end() && entry->row / 3 == row; ++entry) {
      if (blocks_.size() == starts_.back() || blocks_.back().column != entry->column / 3) {
        blocks_.push_back({Matrix3::Zero(), entry->column / 3});
      }
      blocks_.back().value(entry->row % 3, entry->column % 3) += entry->value;
    }
    starts_.push_back(blocks_.size());
  }
}

std::vector<std::pair<int, int>> BlockRows::edges() const {
  std::vector<std::pair<int, int>> result;
  for (int row = 0; row < size(); ++row) {
    for (const Block& block : (*this)[row]) result.emplace_back(row, block.column);
  }
  return result;
}

void BlockRows::copy_to(BlockLu<3>& matrix) const {
  const std::vector<int>& rank = matrix.pattern().rank;
  matrix.set_zero();
  for (int row = 0; row < size(); ++row) {
    for (const Block& block : (*this)[row]) matrix.at(rank[row], rank[block.column]) = block.value;
  }
}

}  // namespace quoin
