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

#include "solvers/newton/twins-inl.h"

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {
namespace {

/// Where each supernode's panel is.
template <int N>
using Panels = std::vector<TwinBlock<N>*>;

/// One thread's part in a left-looking supernodal factorisation. A block gets the same operations
/// in the same order, whichever thread has its row.
template <int N>
class Factoriser {
 public:
  Factoriser(const Elimination& pattern, const double* matrix, const Panels<N>& panels)
      : pattern_(pattern),
        matrix_(reinterpret_cast<const Block*>(matrix)),
        panels_(panels),
        target_rows_(pattern_.rank.size()) {}

  void take_alone(int first, int end) {
    for (int index = first; index < end; ++index) {
      gather(index, 0, 1);
      eliminate(index, 0, pattern_.supernodes[index].height);
    }
  }

  /// Fills this thread's rows of a panel with the matrix, less what earlier supernodes take.
  void gather(int index, int thread, int threads) {
    aim_at(index, thread, threads);
    load(index);
    take_updates(index, [](int /*source*/) { return true; });
  }

  /// Chooses the rows that load() and take_updates() write.
  void aim_at(int index, int thread = 0, int threads = 1) {
    const Supernode& target = pattern_.supernodes[index];
    for (int row = 0; row < target.height; ++row) {
      const bool is_mine = threads == 1 || row % threads == thread;
      target_rows_[pattern_.rows[target.first_row + row]] =
          is_mine ? panels_[index] + row * target.width : nullptr;
    }
    has_all_rows_ = threads == 1;
  }

  HWY_NOINLINE void load(int index) {
    const Supernode& target = pattern_.supernodes[index];
    if (has_all_rows_) std::fill_n(&panels_[index][0][0][0], target.block_count() * N * N, Twin{});
    for (int row = 0; row < target.height && !has_all_rows_; ++row) {
      TwinBlock<N>* const blocks = target_rows_[pattern_.rows[target.first_row + row]];
      if (blocks != nullptr) std::fill_n(&blocks[0][0][0], target.width * N * N, Twin{});
    }
    const Block* const couplings = matrix_ + pattern_.rank.size();
    for (int column = 0; column < target.width; ++column) {
      const int node = target.first_node + column;
      load(node, column, matrix_[node], matrix_[node]);
      for (int entry = pattern_.start[node]; entry < pattern_.start[node + 1]; ++entry) {
        load(pattern_.later[entry], column, couplings[2 * entry], couplings[2 * entry + 1]);
      }
    }
  }

  template <class Choice>
  void take_updates(int index, const Choice& is_chosen) {
    const Supernode& target = pattern_.supernodes[index];
    for (int k = target.first_update; k < target.end_update; ++k) {
      if (is_chosen(pattern_.updates[k].source)) apply(pattern_.updates[k], target);
    }
  }

  /// Factorises some rows of a gathered panel. The supernode's own rows must come first.
  HWY_NOINLINE void eliminate(int index, int first_row, int end_row) {
    const Supernode& target = pattern_.supernodes[index];
    TwinBlock<N>* const panel = panels_[index];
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

  HWY_NOINLINE void apply(const Update& update, const Supernode& target) {
    const Supernode& source = pattern_.supernodes[update.source];
    const int* const nodes = &pattern_.rows[source.first_row + update.first_row];
    const int depth = source.width;
    const int height = source.height - update.first_row;
    const int width = update.end_row - update.first_row;
    const TwinBlock<N>* const panel = panels_[update.source] + update.first_row * depth;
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
  const Panels<N>& panels_;
  bool has_all_rows_ = true;
  std::vector<TwinBlock<N>*> target_rows_;  ///< by node, or null if another thread has that row
  TwinBlock<N> mirrored_[Supernode::widest] = {};
};

template <int N>
void factorise(const Elimination& pattern, const double* matrix, Twin* twins, bool is_shared) {
  Panels<N> panels(pattern.supernodes.size());
  for (std::size_t k = 0; k < panels.size(); ++k) {
    panels[k] = reinterpret_cast<TwinBlock<N>*>(twins) + pattern.supernodes[k].first_block;
  }
  if (!is_shared || Team::size() == 1) {
    return Factoriser<N>(pattern, matrix, panels).take_alone(0, static_cast<int>(panels.size()));
  }
  const int threads = Team::size();
  std::vector<Factoriser<N>> members(threads, Factoriser<N>(pattern, matrix, panels));
  // Each thread takes the dearest branch that is left.
  std::atomic<std::size_t> next = 0;
  Team::share(threads, [&](int part) {
    for (std::size_t branch = next++; branch < pattern.branches.size(); branch = next++) {
      members[part].take_alone(pattern.branches[branch].first, pattern.branches[branch].second);
    }
  });
  for (const int k : pattern.trunk) {
    const Supernode& target = pattern.supernodes[k];
    const auto first_row = [&](int part) {
      return target.width + (target.height - target.width) * part / threads;
    };
    Team::share(threads, [&](int part) { members[part].gather(k, part, threads); });
    members.front().eliminate(k, 0, target.width);
    Team::share(threads, [&](int part) {
      members[part].eliminate(k, first_row(part), first_row(part + 1));
    });
  }
}

template <int N>
void solve(const Elimination& pattern, const Twin* twins, double* x) {
  const auto* const panels = reinterpret_cast<const TwinBlock<N>*>(twins);
  for (const Supernode& supernode : pattern.supernodes) {
    substitute_forward<N>(pattern, supernode, panels + supernode.first_block, x);
  }
  for (auto at = pattern.supernodes.rbegin(); at != pattern.supernodes.rend(); ++at) {
    substitute_back<N>(pattern, *at, panels + at->first_block, x);
  }
}

/// A solve that holds the trunk's panels, and those of one branch for each thread.
template <int N>
class BranchSolver {
 public:
  BranchSolver(const Elimination& pattern, const double* matrix, double* x)
      : pattern_(pattern),
        x_(x),
        panels_(pattern.supernodes.size()),
        trunk_(pattern.trunk_block_count * N * N),
        rooms_(Team::size()),
        members_(rooms_.size(), Factoriser<N>(pattern, matrix, panels_)) {}

  void solve() {
    Factoriser<N>& lead = members_.front();
    auto* next = reinterpret_cast<TwinBlock<N>*>(trunk_.data());
    for (const int k : pattern_.trunk) {
      panels_[k] = std::exchange(next, next + pattern_.supernodes[k].block_count());
      lead.aim_at(k);
      lead.load(k);
    }
    for_each_branch([&](int first, int end) {
      for (int k = first; k < end; ++k) forward(k);
      for (const int k : pattern_.trunk) {
        lead.aim_at(k);
        lead.take_updates(k, [&](int source) { return first <= source && source < end; });
      }
    });
    for (const int k : pattern_.trunk) {
      lead.aim_at(k);
      lead.take_updates(
          k, [&](int source) { return std::ranges::binary_search(pattern_.trunk, source); });
      lead.eliminate(k, 0, pattern_.supernodes[k].height);
      forward(k);
    }
    std::for_each(pattern_.trunk.rbegin(), pattern_.trunk.rend(), [&](int k) { back(k); });
    for_each_branch([&](int first, int end) {
      for (int k = end - 1; k >= first; --k) back(k);
    });
  }

 private:
  void forward(int k) { substitute_forward<N>(pattern_, pattern_.supernodes[k], panels_[k], x_); }
  void back(int k) { substitute_back<N>(pattern_, pattern_.supernodes[k], panels_[k], x_); }

  /// Factorises the branches side by side, and hands them to `use` in order.
  void for_each_branch(const std::function<void(int, int)>& use) {
    const std::span branches = pattern_.branches;
    for (std::size_t done = 0; done < branches.size(); done += rooms_.size()) {
      const auto wave = branches.subspan(done, std::min(rooms_.size(), branches.size() - done));
      Team::share(static_cast<int>(wave.size()), [&](int part) {
        place(wave[part].first, wave[part].second, rooms_[part]);
        members_[part].take_alone(wave[part].first, wave[part].second);
      });
      for (const auto& [first, end] : wave) use(first, end);
    }
  }

  void place(int first, int end, std::vector<Twin>& room) {
    const std::size_t base = pattern_.supernodes[first].first_block;
    const Supernode& last = pattern_.supernodes[end - 1];
    const std::size_t size = (last.first_block + last.block_count() - base) * N * N;
    if (room.size() < size) {
      room = std::vector<Twin>();  // or both would be in memory at once
      room.resize(size);
    }
    for (int k = first; k < end; ++k) {
      panels_[k] = reinterpret_cast<TwinBlock<N>*>(room.data()) +
                   (pattern_.supernodes[k].first_block - base);
    }
  }

  const Elimination& pattern_;
  double* x_;
  Panels<N> panels_;
  std::vector<Twin> trunk_;
  std::vector<std::vector<Twin>> rooms_;
  std::vector<Factoriser<N>> members_;
};

}  // namespace
void factorise_any(const Elimination& pattern, int n, const double* matrix, Twin* panels,
                   bool is_shared) {
  (n == 2   ? factorise<2>
   : n == 3 ? factorise<3>
            : factorise<6>)(pattern, matrix, panels, is_shared);
}

void solve_any(const Elimination& pattern, int n, const Twin* panels, double* x) {
  (n == 2 ? solve<2> : n == 3 ? solve<3> : solve<6>)(pattern, panels, x);
}

void solve_any_by_branches(const Elimination& pattern, int n, const double* matrix, double* x) {
  if (n == 3) return BranchSolver<3>(pattern, matrix, x).solve();
  BranchSolver<6>(pattern, matrix, x).solve();
}

}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quoin {

HWY_EXPORT(factorise_any);
HWY_EXPORT(solve_any);
HWY_EXPORT(solve_any_by_branches);

void factorise_panels(const Elimination& pattern, int block_size, const double* matrix,
                      Twin* panels, bool is_shared) {
  HWY_DYNAMIC_DISPATCH(factorise_any)(pattern, block_size, matrix, panels, is_shared);
}

void solve_panels(const Elimination& pattern, int block_size, const Twin* panels, double* x) {
  HWY_DYNAMIC_DISPATCH(solve_any)(pattern, block_size, panels, x);
}

void solve_panels_by_branches(const Elimination& pattern, int block_size, const double* matrix,
                              double* x) {
  HWY_DYNAMIC_DISPATCH(solve_any_by_branches)(pattern, block_size, matrix, x);
}

}  // namespace quoin
#endif
