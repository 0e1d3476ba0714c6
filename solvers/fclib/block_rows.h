#pragma once

#include <span>
#include <vector>

#include "contact_laws/algebra.h"
#include "solvers/fclib/friction_problem.h"
#include "solvers/newton/block_lu.h"

namespace quoin {

/// A sparse matrix of 3 × 3 blocks, row by row.
class BlockRows {
 public:
  struct Block {
    Matrix3 value;
    int column;
  };

  BlockRows() = default;
  BlockRows(int row_count, std::vector<MatrixEntry> entries);

  int size() const { return static_cast<int>(starts_.size()) - 1; }
  std::size_t block_count() const { return blocks_.size(); }
  std::span<const Block> operator[](int row) const {
    return {blocks_.data() + starts_[row], blocks_.data() + starts_[row + 1]};
  }

  Vector3 row_times(int row, std::span<const Vector3> x) const {
    Vector3 sum = Vector3::Zero();
    for (const Block& block : (*this)[row]) sum.noalias() += block.value * x[block.column];
    return sum;
  }

  /// Adds to `sums` one row's share of the transposed matrix times a vector.
  void spread(int row, const Vector3& x, std::span<Vector3> sums) const {
    for (const Block& block : (*this)[row])
      sums[block.column].noalias() += block.value.transpose() * x;
  }

  /// The row and column of each block.
  std::vector<std::pair<int, int>> edges() const;

  /// Makes a matrix whose pattern has these edges equal to this one.
  void copy_to(BlockLu<3>& matrix) const;

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Block> blocks_;
};

}  // namespace quoin
