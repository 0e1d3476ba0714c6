#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "solvers/newton/block_lu.h"
#include "solvers/newton/gmres.h"

namespace quoin {

/// A sparse matrix of blocks that changes a little from one solve to the next.
///
/// Old factors steer GMRES for as long as that is cheaper than new ones. So a mesh is factorised
/// again only once its material, its rotation or its contacts have moved on. Costs are counted, and
/// never timed.
template <int N>
class ReusedLu {
 public:
  using Block = Eigen::Matrix<double, N, N>;

  ReusedLu() = default;
  ReusedLu(ReusedLu&&) noexcept = default;
  ReusedLu& operator=(ReusedLu&&) noexcept = default;
  ~ReusedLu() = default;

  /// `rows` lists the columns of each row's entries, in any order and with repeats.
  explicit ReusedLu(std::vector<std::vector<int>> rows) {
    std::vector<std::pair<int, int>> edges;
    for (int row = 0; row < std::ssize(rows); ++row) {
      std::ranges::sort(rows[row]);
      rows[row].erase(std::unique(rows[row].begin(), rows[row].end()), rows[row].end());
      for (const int column : rows[row]) {
        columns_.push_back(column);
        if (row < column) edges.emplace_back(row, column);
      }
      starts_.push_back(static_cast<int>(columns_.size()));
    }
    blocks.resize(columns_.size());
    factors_ = BlockLu<N>(Elimination(size(), edges));
    ordered_.resize(size());
    factors_.set_zero();
    const std::vector<int>& rank = factors_.pattern().rank;
    for (int row = 0; row < size(); ++row) {
      for (int p = starts_[row]; p < starts_[row + 1]; ++p) {
        places_.push_back(&factors_.at(rank[row], rank[columns_[p]]));
      }
    }
  }

  int size() const { return static_cast<int>(starts_.size()) - 1; }
  double products() const { return factors_.pattern().products * N * N * N; }

  /// The place among the blocks, or -1.
  int entry(int row, int column) const {
    const auto end = columns_.begin() + starts_[row + 1];
    const auto found = std::lower_bound(columns_.begin() + starts_[row], end, column);
    return found != end && *found == column ? static_cast<int>(found - columns_.begin()) : -1;
  }

  /// Leaves an unknown nothing but its diagonal entry.
  void isolate(int row, int axis) {
    for (int p = starts_[row]; p < starts_[row + 1]; ++p) {
      const double kept = blocks[p](axis, axis);
      blocks[p].row(axis).setZero();
      blocks[entry(columns_[p], row)].col(axis).setZero();
      if (columns_[p] == row) blocks[p](axis, axis) = kept != 0 ? kept : 1;
    }
  }

  /// Solves in place, to a residual no longer than `tolerance` or else directly.
  void solve(Eigen::VectorXd& unknowns, double tolerance) {
    const Eigen::VectorXd right = unknowns;
    const double cost = factorisation_cost();
    if (solves_ > 0 && cost > least_cost_to_reuse) {
      const std::optional<int> iterations =
          gmres([&](const Eigen::VectorXd& in, Eigen::VectorXd& out) { multiply(in, out); },
                [&](const Eigen::VectorXd& in, Eigen::VectorXd& out) { substitute(in, out); },
                right, tolerance, static_cast<int>(std::min(0.7 * cost, 60.0)), unknowns);
      if (iterations) {
        // The factors have had their day once a solve costs more than the mean, themselves
        // included.
        spent_ += *iterations;
        if (*iterations > spent_ / ++solves_) solves_ = 0;
        return;
      }
    }
    factorise();
    substitute(right, unknowns);
    spent_ = cost;
    solves_ = 1;
  }

  std::vector<Block> blocks;

 private:
  static constexpr double least_cost_to_reuse = 5;

  /// In iterations of GMRES, which wait for memory while a factorisation works from the cache.
  double factorisation_cost() const {
    const auto read = static_cast<double>(2 * factors_.pattern().block_count + blocks.size());
    return 0.06 * products() / (read * N * N);
  }

  void factorise() {
    for (std::size_t p = 0; p < blocks.size(); ++p) *places_[p] = blocks[p];
    factors_.factorise();
  }

  void substitute(const Eigen::VectorXd& right, Eigen::VectorXd& x) {
    const std::vector<int>& rank = factors_.pattern().rank;
    for (Eigen::Index i = 0; i < size(); ++i) ordered_[rank[i]] = right.segment<N>(N * i);
    factors_.solve(ordered_);
    x.resize(right.size());
    for (Eigen::Index i = 0; i < size(); ++i) x.segment<N>(N * i) = ordered_[rank[i]];
  }

  void multiply(const Eigen::VectorXd& x, Eigen::VectorXd& product) const {
    product.setZero(x.size());
    for (Eigen::Index row = 0; row < size(); ++row) {
      for (int p = starts_[row]; p < starts_[row + 1]; ++p) {
        product.segment<N>(N * row).noalias() +=
            blocks[p] * x.segment<N>(Eigen::Index{N} * columns_[p]);
      }
    }
  }

  std::vector<int> starts_{0};
  std::vector<int> columns_;
  BlockLu<N> factors_;
  std::vector<Block*> places_;  ///< of the blocks, in the matrix that it factorises
  std::vector<typename BlockLu<N>::Vector> ordered_;
  int solves_ = 0;    ///< with the present factors; 0 if new ones are due
  double spent_ = 0;  ///< on those solves
};

}  // namespace quoin
