// Highway includes this once for each instruction set, which a plain guard would prevent.
#if defined(QUOIN_TWINS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef QUOIN_TWINS_INL_H
#undef QUOIN_TWINS_INL_H
#else
#define QUOIN_TWINS_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/newton/panels.h"

// The arithmetic of blocks of twins.

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {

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

/// One supernode's part in solving with L.
template <int N>
void substitute_forward(const Elimination& pattern, const Supernode& supernode,
                        const TwinBlock<N>* panel, double* values) {
  using Vector = std::array<double, N>;
  auto* const x = reinterpret_cast<Vector*>(values);
  const Vector* const known = x + supernode.first_node;
  for (int row = 1; row < supernode.height; ++row) {
    const TwinBlock<N>* const blocks = panel + row * supernode.width;
    Vector sum = x[pattern.rows[supernode.first_row + row]];
    for (int column = 0; column < std::min(row, supernode.width); ++column) {
      for (int j = 0; j < N; ++j) {
        for (int i = 0; i < N; ++i) sum[i] -= blocks[column][j][i][0] * known[column][j];
      }
    }
    x[pattern.rows[supernode.first_row + row]] = sum;
  }
}

/// Its part in solving with U.
template <int N>
void substitute_back(const Elimination& pattern, const Supernode& supernode,
                     const TwinBlock<N>* panel, double* values) {
  using Vector = std::array<double, N>;
  auto* const x = reinterpret_cast<Vector*>(values);
  Vector* const unknown = x + supernode.first_node;
  for (int row = supernode.height - 1; row >= 0; --row) {
    const TwinBlock<N>* const blocks = panel + row * supernode.width;
    Vector known = x[pattern.rows[supernode.first_row + row]];
    if (row < supernode.width) {
      Vector solved{};
      for (int j = 0; j < N; ++j) {
        for (int i = 0; i < N; ++i) solved[i] += blocks[row][j][i][0] * known[j];
      }
      known = unknown[row] = solved;
    }
    for (int column = 0; column < std::min(row, supernode.width); ++column) {
      for (int j = 0; j < N; ++j) {
        double sum = 0;
        for (int i = 0; i < N; ++i) sum += blocks[column][j][i][1] * known[i];
        unknown[column][j] -= sum;
      }
    }
  }
}

}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
