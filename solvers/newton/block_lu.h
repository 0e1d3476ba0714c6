#pragma once

#include <Eigen/Core>
#include <Eigen/LU>
#include <vector>

#include "solvers/newton/elimination.h"

namespace quoin {

/// A sparse matrix of N × N blocks with a symmetric pattern, and its LU factors in place.
///
/// Friction makes the matrix unsymmetric, which rules out Cholesky. It is factorised thousands of
/// times with one pattern, so the pivots are the diagonal blocks and are never searched for.
template <int N>
class BlockLu {
 public:
  using Block = Eigen::Matrix<double, N, N>;
  using Vector = Eigen::Matrix<double, N, 1>;

  BlockLu() = default;
  explicit BlockLu(Elimination pattern) : pattern_(std::move(pattern)) {}

  const Elimination& pattern() const { return pattern_; }

  void set_zero() {
    diagonal_.assign(pattern_.rank.size(), Block::Zero());
    lower_.assign(pattern_.later.size(), Block::Zero());
    upper_.assign(pattern_.later.size(), Block::Zero());
  }

  /// Rows and columns count in the pattern's order.
  Block& at(int row, int column) {
    if (row == column) return diagonal_[row];
    return row < column ? upper_[pattern_.entry(row, column)] : lower_[pattern_.entry(column, row)];
  }

  void factorise() {
    for (int node = 0; node < std::ssize(diagonal_); ++node) {
      diagonal_[node] = diagonal_[node].partialPivLu().inverse().eval();
      const int end = pattern_.start[node + 1];
      for (int p = pattern_.start[node]; p < end; ++p) lower_[p] *= diagonal_[node];
      for (int p = pattern_.start[node]; p < end; ++p) eliminate(p, end);
    }
  }

  void solve(std::vector<Vector>& x) const {
    const int count = static_cast<int>(diagonal_.size());
    for (int node = 0; node < count; ++node) {
      for (int p = pattern_.start[node]; p < pattern_.start[node + 1]; ++p) {
        x[pattern_.later[p]].noalias() -= lower_[p] * x[node];
      }
    }
    for (int node = count - 1; node >= 0; --node) {
      Vector sum = x[node];
      for (int p = pattern_.start[node]; p < pattern_.start[node + 1]; ++p) {
        sum.noalias() -= upper_[p] * x[pattern_.later[p]];
      }
      x[node].noalias() = diagonal_[node] * sum;
    }
  }

 private:
  /// Updates the row and the column of entry p's later node, from the entries p to `end`.
  void eliminate(int p, int end) {
    const int node = pattern_.later[p];
    const Block lower = lower_[p];
    const Block upper = upper_[p];
    diagonal_[node].noalias() -= lower.lazyProduct(upper);
    int target = pattern_.start[node];
    for (int q = p + 1; q < end; ++q) {
      while (pattern_.later[target] != pattern_.later[q]) ++target;
      lower_[target].noalias() -= lower_[q].lazyProduct(upper);
      upper_[target].noalias() -= lower.lazyProduct(upper_[q]);
    }
  }

  Elimination pattern_;
  std::vector<Block> diagonal_;  ///< inverted once factorised
  std::vector<Block> lower_;
  std::vector<Block> upper_;
};

}  // namespace quoin
