#pragma once

#include <Eigen/Core>
#include <vector>

#include "solvers/newton/panels.h"

namespace quoin {

/// A sparse matrix of N × N blocks with a symmetric pattern, and its LU factors.
///
/// Friction makes the matrix unsymmetric, which rules out Cholesky. It is factorised thousands of
/// times with one pattern, so the pivots are the diagonal blocks and are never searched for.
template <int N>
class BlockLu {
  static_assert(N == 2 || N == 3 || N == 6);

 public:
  using Block = Eigen::Matrix<double, N, N>;
  using Vector = Eigen::Matrix<double, N, 1>;

  BlockLu() = default;
  explicit BlockLu(Elimination pattern) : pattern_(std::move(pattern)) {}

  const Elimination& pattern() const { return pattern_; }

  void set_zero() {
    blocks_.assign(pattern_.rank.size() + 2 * pattern_.later.size(), Block::Zero());
  }

  /// A diagonal block, or that of an edge. Rows and columns count in the pattern's order.
  Block& at(int row, int column) {
    if (row == column) return blocks_[row];
    const int entry = pattern_.entry(std::min(row, column), std::max(row, column));
    return blocks_[pattern_.rank.size() + 2 * entry + (row < column ? 1 : 0)];
  }

  /// Leaves the matrix as it is. Any number of threads gives the same bits.
  void factorise() {
    if (blocks_.empty()) return;
    factors_.resize(pattern_.block_count * N * N);
    const bool is_large = pattern_.products * N * N * N > multiplications_worth_threads;
    factorise_panels(pattern_, N, blocks_.front().data(), factors_.data(), is_large);
  }

  void solve(std::vector<Vector>& x) const {
    if (!x.empty()) solve_panels(pattern_, N, factors_.data(), x.front().data());
  }

  /// Whether the factors are large, and solve_by_branches() would hold few of them at a time.
  bool has_bulky_factors() const {
    return pattern_.block_count * N * N * sizeof(Twin) > bulky_bytes &&
           2 * pattern_.trunk_block_count < pattern_.block_count;
  }

  /// Solves without factorise(). It takes up to twice as long, and keeps no factors.
  void solve_by_branches(std::vector<Vector>& x) const requires(N > 2) {
    if (!x.empty()) solve_panels_by_branches(pattern_, N, blocks_.front().data(), x.front().data());
  }

 private:
  static constexpr std::size_t bulky_bytes = 50'000'000;
  static constexpr double multiplications_worth_threads = 5e6;

  Elimination pattern_;
  std::vector<Block> blocks_;
  std::vector<Twin> factors_;
};

}  // namespace quoin
