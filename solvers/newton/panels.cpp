// Highway compiles this file with and without fused multiply-adds, and picks one at run time.
#include "solvers/newton/panels.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>

#include "core/team.h"

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/newton/panels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {
namespace {

template <int N>
using TwinBlock = Twin[N][N];

/// Copies blocks with the halves of their twins swapped, which makes rows of L columns of U.
template <int N>
HWY_INLINE void mirror(const TwinBlock<N>* blocks, int count, TwinBlock<N>* mirrored) {
  for (int block = 0; block < count; ++block) {
    for (int j = 0; j < N; ++j) {
      for (int i = 0; i < N; ++i) {
        mirrored[block][j][i] = Twin{blocks[block][j][i][1], blocks[block][j][i][0]};
      }
    }
  }
}

/// Takes from `target` the product of a panel row and a mirrored one, each `depth` blocks long. The
/// sums stay in registers, and there are enough of them to hide the latency of a multiply-add.
template <int N>
HWY_INLINE void subtract_product(TwinBlock<N>& target, const TwinBlock<N>* row,
                                 const TwinBlock<N>* column, int depth) {
  constexpr int side = std::min(N, 3);
  constexpr int ways = N == 2 ? 2 : 1;
  for (int left = 0; left < N; left += side) {
    for (int top = 0; top < N; top += side) {
      Twin sums[ways][side][side] = {};
      for (int block = 0; block < depth; ++block) {
#pragma GCC unroll 6
        for (int k = 0; k < N; ++k) {
          for (int j = 0; j < side; ++j) {
            const Twin factor = column[block][k][left + j];
            for (int i = 0; i < side; ++i) sums[k % ways][j][i] += row[block][k][top + i] * factor;
          }
        }
      }
      for (int j = 0; j < side; ++j) {
        for (int i = 0; i < side; ++i) {
          target[left + j][top + i] -=
              ways == 1 ? sums[0][j][i] : sums[0][j][i] + sums[ways - 1][j][i];
        }
      }
    }
  }
}

/// Gauss–Jordan with row exchanges. The first halves become the inverse.
template <int N>
HWY_INLINE void invert(TwinBlock<N>& block) {
  std::array<std::array<double, 2 * N>, N> rows{};
  for (int i = 0; i < N; ++i) {
    for (int j = 0; j < N; ++j) rows[i][j] = block[j][i][0];
    rows[i][N + i] = 1;
  }
#pragma GCC unroll 6
  for (int k = 0; k < N; ++k) {
    for (int i = k + 1; i < N; ++i) {
      if (std::abs(rows[i][k]) > std::abs(rows[k][k])) std::swap(rows[i], rows[k]);
    }
    const double scale = 1 / rows[k][k];
    for (int j = k + 1; j < 2 * N; ++j) rows[k][j] *= scale;
    for (int i = 0; i < N; ++i) {
      if (i == k) continue;
      for (int j = k + 1; j < 2 * N; ++j) rows[i][j] -= rows[i][k] * rows[k][j];
    }
  }
  // With identities as second halves, a product with this block leaves U as it is.
  for (int i = 0; i < N; ++i) {
    for (int j = 0; j < N; ++j) block[j][i] = Twin{rows[i][N + j], i == j ? 1.0 : 0.0};
  }
}

template <int N>
HWY_INLINE void multiply(TwinBlock<N>& block, const TwinBlock<N>& inverse) {
  for (int i = 0; i < N; ++i) {
    Twin sums[N] = {};
    for (int k = 0; k < N; ++k) {
      for (int j = 0; j < N; ++j) sums[j] += block[k][i] * inverse[j][k];
    }
    for (int j = 0; j < N; ++j) block[j][i] = sums[j];
  }
}

/// One thread's part in a left-looking supernodal factorisation. A block gets the same operations
/// in the same order, whichever thread has its row.
template <int N>
class Factoriser {
 public:
  Factoriser(const Elimination& pattern, const double* matrix, Twin* panels)
      : pattern_(pattern),
        matrix_(reinterpret_cast<const Block*>(matrix)),
        panels_(reinterpret_cast<TwinBlock<N>*>(panels)),
        target_rows_(pattern_.rank.size()) {}

  void take_alone(const Supernode& target) {
    gather(target, 0, 1);
    eliminate(target, 0, target.height);
  }

  /// Fills this thread's rows of the panel with the matrix, less what earlier supernodes take.
  HWY_NOINLINE void gather(const Supernode& target, int thread, int threads) {
    TwinBlock<N>* const panel = panels_ + target.first_block;
    if (threads == 1) std::fill_n(&panel[0][0][0], target.width * target.height * N * N, Twin{});
    for (int row = 0; row < target.height; ++row) {
      const bool is_mine = threads == 1 || row % threads == thread;
      TwinBlock<N>* const blocks = is_mine ? panel + row * target.width : nullptr;
      target_rows_[pattern_.rows[target.first_row + row]] = blocks;
      if (threads > 1 && is_mine) std::fill_n(&blocks[0][0][0], target.width * N * N, Twin{});
    }
    const Block* const couplings = matrix_ + pattern_.rank.size();
    for (int column = 0; column < target.width; ++column) {
      const int node = target.first_node + column;
      load(node, column, matrix_[node], matrix_[node]);
      for (int entry = pattern_.start[node]; entry < pattern_.start[node + 1]; ++entry) {
        load(pattern_.later[entry], column, couplings[2 * entry], couplings[2 * entry + 1]);
      }
    }
    for (int k = target.first_update; k < target.end_update; ++k) {
      apply(pattern_.updates[k], target);
    }
  }

  /// Factorises some rows of a gathered panel. The supernode's own rows must come first.
  HWY_NOINLINE void eliminate(const Supernode& target, int first_row, int end_row) {
    TwinBlock<N>* const panel = panels_ + target.first_block;
    for (int column = 0; column < target.width; ++column) {
      const TwinBlock<N>* const pivots = panel + column * target.width;
      mirror<N>(pivots, column, mirrored_);
      for (int row = std::max(first_row, column); row < end_row; ++row) {
        TwinBlock<N>* const blocks = panel + row * target.width;
        if (column > 0) subtract_product<N>(blocks[column], blocks, mirrored_, column);
        if (row == column) {
          invert<N>(blocks[column]);
        } else {
          multiply<N>(blocks[column], pivots[column]);
        }
      }
    }
  }

 private:
  using Block = double[N][N];

  HWY_INLINE void load(int node, int column, const Block& lower, const Block& upper) {
    if (target_rows_[node] == nullptr) return;
    TwinBlock<N>& block = target_rows_[node][column];
    for (int j = 0; j < N; ++j) {
      for (int i = 0; i < N; ++i) block[j][i] = Twin{lower[j][i], upper[i][j]};
    }
  }

  HWY_INLINE void apply(const Update& update, const Supernode& target) {
    const Supernode& source = pattern_.supernodes[update.source];
    const int* const nodes = &pattern_.rows[source.first_row + update.first_row];
    const int depth = source.width;
    const int height = source.height - update.first_row;
    const int width = update.end_row - update.first_row;
    const TwinBlock<N>* const panel = panels_ + source.first_block + update.first_row * depth;
    TwinBlock<N>* const* const target_rows = target_rows_.data();
    const int first_node = target.first_node;
    for (int column = 0; column < width; ++column) {
      mirror<N>(panel + column * depth, depth, mirrored_);
      const int place = nodes[column] - first_node;
      for (int row = column; row < height; ++row) {
        TwinBlock<N>* const blocks = target_rows[nodes[row]];
        if (blocks != nullptr)
          subtract_product<N>(blocks[place], panel + row * depth, mirrored_, depth);
      }
    }
  }

  const Elimination& pattern_;
  const Block* matrix_;
  TwinBlock<N>* panels_;
  std::vector<TwinBlock<N>*> target_rows_;  ///< by node, or null if another thread has that row
  TwinBlock<N> mirrored_[Supernode::widest] = {};
};

template <int N>
void factorise(const Elimination& pattern, const double* matrix, Twin* panels, bool is_shared) {
  if (!is_shared || Team::size() == 1) {
    Factoriser<N> factoriser(pattern, matrix, panels);
    for (const Supernode& supernode : pattern.supernodes) factoriser.take_alone(supernode);
    return;
  }
  const int threads = Team::size();
  std::vector<Factoriser<N>> members(threads, Factoriser<N>(pattern, matrix, panels));
  // Each thread takes the dearest branch that is left.
  std::atomic<std::size_t> next = 0;
  Team::share(threads, [&](int part) {
    for (std::size_t branch = next++; branch < pattern.branches.size(); branch = next++) {
      for (int k = pattern.branches[branch].first; k < pattern.branches[branch].second; ++k) {
        members[part].take_alone(pattern.supernodes[k]);
      }
    }
  });
  for (const int k : pattern.trunk) {
    const Supernode& target = pattern.supernodes[k];
    const auto first_row = [&](int part) {
      return target.width + (target.height - target.width) * part / threads;
    };
    Team::share(threads, [&](int part) { members[part].gather(target, part, threads); });
    members.front().eliminate(target, 0, target.width);
    Team::share(threads, [&](int part) {
      members[part].eliminate(target, first_row(part), first_row(part + 1));
    });
  }
}

template <int N>
void solve(const Elimination& pattern, const Twin* twins, double* values) {
  using Vector = std::array<double, N>;
  auto* const x = reinterpret_cast<Vector*>(values);
  const auto* const panels = reinterpret_cast<const TwinBlock<N>*>(twins);
  for (const Supernode& supernode : pattern.supernodes) {
    const Vector* const known = x + supernode.first_node;
    for (int row = 1; row < supernode.height; ++row) {
      const TwinBlock<N>* const blocks = panels + supernode.first_block + row * supernode.width;
      Vector sum = x[pattern.rows[supernode.first_row + row]];
      for (int column = 0; column < std::min(row, supernode.width); ++column) {
        for (int j = 0; j < N; ++j) {
          for (int i = 0; i < N; ++i) sum[i] -= blocks[column][j][i][0] * known[column][j];
        }
      }
      x[pattern.rows[supernode.first_row + row]] = sum;
    }
  }
  for (auto at = pattern.supernodes.rbegin(); at != pattern.supernodes.rend(); ++at) {
    Vector* const unknown = x + at->first_node;
    for (int row = at->height - 1; row >= 0; --row) {
      const TwinBlock<N>* const blocks = panels + at->first_block + row * at->width;
      Vector known = x[pattern.rows[at->first_row + row]];
      if (row < at->width) {
        Vector solved{};
        for (int j = 0; j < N; ++j) {
          for (int i = 0; i < N; ++i) solved[i] += blocks[row][j][i][0] * known[j];
        }
        known = unknown[row] = solved;
      }
      for (int column = 0; column < std::min(row, at->width); ++column) {
        for (int j = 0; j < N; ++j) {
          double sum = 0;
          for (int i = 0; i < N; ++i) sum += blocks[column][j][i][1] * known[i];
          unknown[column][j] -= sum;
        }
      }
    }
  }
}

void factorise_any(const Elimination& pattern, int n, const double* matrix, Twin* panels,
                   bool is_shared) {
  (n == 2   ? factorise<2>
   : n == 3 ? factorise<3>
            : factorise<6>)(pattern, matrix, panels, is_shared);
}

void solve_any(const Elimination& pattern, int n, const Twin* panels, double* x) {
  (n == 2 ? solve<2> : n == 3 ? solve<3> : solve<6>)(pattern, panels, x);
}

}  // namespace
}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quoin {

HWY_EXPORT(factorise_any);
HWY_EXPORT(solve_any);

void factorise_panels(const Elimination& pattern, int block_size, const double* matrix,
                      Twin* panels, bool is_shared) {
  HWY_DYNAMIC_DISPATCH(factorise_any)(pattern, block_size, matrix, panels, is_shared);
}

void solve_panels(const Elimination& pattern, int block_size, const Twin* panels, double* x) {
  HWY_DYNAMIC_DISPATCH(solve_any)(pattern, block_size, panels, x);
}

}  // namespace quoin
#endif
