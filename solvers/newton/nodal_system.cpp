#include "solvers/newton/nodal_system.h"

#include <algorithm>

#include "solvers/newton/reused_lu.h"
#include "solvers/problem/layout.h"

namespace quoin {
namespace {

/// The unknowns come in blocks of D. A node has one. A rigid body has two: its translation, and its
/// rotation times its size, which in 2D leaves a place unused.
template <int D>
class NodalSystem final : public NewtonSystem {
 public:
  double analyse(const Problem& problem) override {
    if (layout_.follow(problem)) {
      const bool same_unknowns = number_blocks(problem);
      list_ends(problem);
      // A pattern that has room for the links stays, and so do its factors.
      if (!same_unknowns || !find_link_entries()) {
        make_pattern(problem);
        find_link_entries();
      }
    }
    return matrix_.products();
  }

  void solve(const Problem& problem, std::span<const RowTangent> tangents,
             std::span<const Vector6> unbalance, double tolerance,
             std::vector<Vector6>& change) override {
    std::ranges::fill(matrix_.blocks, Block::Zero());
    unknowns_.setZero(Eigen::Index{D} * matrix_.size());
    add_meshes(problem);
    for (int mover = 0; mover < std::ssize(blocks_); ++mover) {
      if (blocks_[mover] >= 0) add_mover(problem, mover, unbalance[mover]);
    }
    for (std::size_t link = 0; link < problem.links.size(); ++link) {
      add_link(problem, link, tangents);
    }
    for (int mover = 0; mover < std::ssize(blocks_); ++mover) {
      if (blocks_[mover] >= 0) hold(problem, mover);
    }

    matrix_.solve(unknowns_, tolerance);
    change.assign(blocks_.size(), Vector6::Zero());
    for (int mover = 0; mover < std::ssize(blocks_); ++mover) {
      if (blocks_[mover] < 0) continue;
      change[mover].head<D>() = part(blocks_[mover]);
      if (problem.is_node(mover)) continue;
      change[mover].tail<turns>() =
          part(blocks_[mover] + 1).template head<turns>() / problem.movers[mover].size;
    }
  }

 private:
  static constexpr int turns = turn_count<D>;
  using Block = Eigen::Matrix<double, D, D>;
  using Vector = Eigen::Matrix<double, D, 1>;

  /// A block that a link's rows move with: through a weight, or else through an arm.
  struct End {
    enum class Kind { node, shift, turn_of_a, turn_of_b };

    int block;
    Kind kind;
    int which;  ///< a node's place in the link, or the sign of a shift
  };

  auto part(int block) { return unknowns_.segment<D>(Eigen::Index{D} * block); }

  std::span<const End> ends_of(std::size_t link) const {
    return std::span(ends_).first(end_starts_[link + 1]).subspan(end_starts_[link]);
  }

  /// Returns whether they are as they were.
  bool number_blocks(const Problem& problem) {
    std::vector<int> blocks;
    block_count_ = 0;
    for (int mover = 0; mover < std::ssize(problem.movers); ++mover) {
      const bool moves = problem.movers[mover].free.any();
      blocks.push_back(moves ? block_count_ : -1);
      if (moves) block_count_ += problem.is_node(mover) ? 1 : 2;
    }
    blocks.swap(blocks_);
    return blocks == blocks_;
  }

  void list_ends(const Problem& problem) {
    ends_.clear();
    end_starts_ = {0};
    for (const Link& link : problem.links) {
      for (int i = 0; i < std::ssize(link.nodes); ++i) {
        if (blocks_[link.nodes[i]] >= 0)
          ends_.push_back({blocks_[link.nodes[i]], End::Kind::node, i});
      }
      if (const int a = blocks_[link.a]; a >= 0) {
        ends_.insert(ends_.end(), {{a, End::Kind::shift, -1}, {a + 1, End::Kind::turn_of_a, 0}});
      }
      if (const int b = blocks_[link.b]; b >= 0) {
        ends_.insert(ends_.end(), {{b, End::Kind::shift, 1}, {b + 1, End::Kind::turn_of_b, 0}});
      }
      end_starts_.push_back(ends_.size());
    }
  }

  template <class Visit>
  void for_each_mesh_entry(const Problem& problem, const Visit& visit) const {
    for (const auto& mesh : problem.meshes) {
      const NodePattern& pattern = mesh->pattern();
      for (int row = 0; row < mesh->node_count(); ++row) {
        for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; ++p) {
          visit(blocks_[mesh->first_node() + row],
                blocks_[mesh->first_node() + pattern.columns[p]]);
        }
      }
    }
  }

  void make_pattern(const Problem& problem) {
    std::vector<std::vector<int>> rows(block_count_);
    for (int mover = 0; mover < std::ssize(blocks_) && !problem.is_node(mover); ++mover) {
      if (const int first = blocks_[mover]; first >= 0)
        rows[first] = rows[first + 1] = {first, first + 1};
    }
    for_each_mesh_entry(problem, [&](int row, int column) {
      if (row >= 0 && column >= 0) rows[row].push_back(column);
    });
    for (std::size_t link = 0; link < problem.links.size(); ++link) {
      for (const End& row : ends_of(link)) {
        for (const End& column : ends_of(link)) rows[row.block].push_back(column.block);
      }
    }
    matrix_ = ReusedLu<D>(std::move(rows));

    mesh_entries_.clear();
    for_each_mesh_entry(problem, [&](int row, int column) {
      mesh_entries_.push_back(row >= 0 && column >= 0 ? matrix_.entry(row, column) : -1);
    });
    diagonal_entries_.clear();
    for (int block = 0; block < block_count_; ++block) {
      diagonal_entries_.push_back(matrix_.entry(block, block));
    }
  }

  /// Returns whether the pattern has them all.
  bool find_link_entries() {
    link_entries_.clear();
    link_entry_starts_.clear();
    for (std::size_t link = 0; link + 1 < end_starts_.size(); ++link) {
      link_entry_starts_.push_back(link_entries_.size());
      for (const End& row : ends_of(link)) {
        for (const End& column : ends_of(link)) {
          link_entries_.push_back(matrix_.entry(row.block, column.block));
        }
      }
    }
    return std::ranges::count(link_entries_, -1) == 0;
  }

  void add_meshes(const Problem& problem) {
    const int* entry = mesh_entries_.data();
    for (const auto& mesh : problem.meshes) {
      const std::span<const double> slope = mesh->slope(Yielding::allowed);
      for (std::size_t first = 0; first < slope.size();
           first += Block::SizeAtCompileTime, ++entry) {
        if (*entry >= 0) matrix_.blocks[*entry] = Eigen::Map<const Block>(&slope[first]);
      }
    }
  }

  void add_mover(const Problem& problem, int index, const Vector6& unbalance) {
    const Mover& mover = problem.movers[index];
    const int block = blocks_[index];
    matrix_.blocks[diagonal_entries_[block]].diagonal().array() += mover.mass;
    part(block) = unbalance.head<D>();
    if (problem.is_node(index)) return;
    matrix_.blocks[diagonal_entries_[block + 1]].template topLeftCorner<turns, turns>() =
        mover.inertia.bottomRightCorner<turns, turns>() / square(mover.size);
    part(block + 1).template head<turns>() = unbalance.tail<turns>() / mover.size;
  }

  /// Takes a block's unknowns to the relative motion at a row.
  static Block lever(const Problem& problem, const Link& link, const Row& row, const End& end) {
    if (end.kind == End::Kind::node) return row.weights[end.which] * Block::Identity();
    if (end.kind == End::Kind::shift) return end.which * Block::Identity();
    const Vector3 arm = end.kind == End::Kind::turn_of_a
                            ? Vector3((link.arm_a + row.arm) / problem.movers[link.a].size)
                            : Vector3(-(link.arm_b + row.arm) / problem.movers[link.b].size);
    Block matrix = Block::Zero();
    matrix.template leftCols<turns>() = cross_matrix(arm).topRightCorner<D, turns>();
    return matrix;
  }

  void add_link(const Problem& problem, std::size_t index, std::span<const RowTangent> tangents) {
    const Link& link = problem.links[index];
    const std::span<const End> ends = ends_of(index);
    levers_.resize(ends.size());
    for (int k = link.first_row; k < link.end_row(); ++k) {
      const Row& row = problem.rows[k];
      const Block out = row.axes.topLeftCorner<D, D>().transpose();
      const Block stiffness = out * tangents[k].stiffness.topLeftCorner<D, D>();
      const Vector correction = out * tangents[k].correction.head<D>();
      for (std::size_t i = 0; i < ends.size(); ++i) levers_[i] = lever(problem, link, row, ends[i]);
      const int* entry = link_entries_.data() + link_entry_starts_[index];
      for (std::size_t i = 0; i < ends.size(); ++i) {
        part(ends[i].block).noalias() -= levers_[i].transpose() * correction;
        const Block forces = levers_[i].transpose() * stiffness;
        for (std::size_t j = 0; j < ends.size(); ++j) {
          Block& sum = matrix_.blocks[*entry++];
          if (ends[j].kind == End::Kind::node) {
            sum += row.weights[ends[j].which] * forces;
          } else {
            sum.noalias() += forces * levers_[j];
          }
        }
      }
    }
  }

  void hold(const Problem& problem, int mover) {
    const Dofs free = problem.movers[mover].free;
    for (int k = 0; k < (problem.is_node(mover) ? D : 2 * D); ++k) {
      if (k < D + turns && free[dof_places<D>()[k]]) continue;
      matrix_.isolate(blocks_[mover] + k / D, k % D);
      part(blocks_[mover] + k / D)[k % D] = 0;
    }
  }

  Layout layout_;
  std::vector<int> blocks_;  ///< each mover's first, or -1
  int block_count_ = 0;
  std::vector<End> ends_;
  std::vector<std::size_t> end_starts_;  ///< for each link

  ReusedLu<D> matrix_;
  std::vector<int> mesh_entries_;
  std::vector<int> diagonal_entries_;
  std::vector<int> link_entries_;
  std::vector<std::size_t> link_entry_starts_;
  std::vector<Block> levers_;
  Eigen::VectorXd unknowns_;
};

}  // namespace

std::unique_ptr<NewtonSystem> make_nodal_system(int dimension) {
  if (dimension == 2) return std::make_unique<NodalSystem<2>>();
  return std::make_unique<NodalSystem<3>>();
}

}  // namespace quoin
