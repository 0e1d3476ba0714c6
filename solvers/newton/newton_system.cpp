#include "solvers/newton/newton_system.h"

#include "solvers/gauss_seidel/colouring.h"
#include "solvers/newton/block_lu.h"
#include "solvers/problem/flatten.h"
#include "solvers/problem/grain.h"
#include "solvers/problem/layout.h"

namespace quoin {
namespace {

template <int D>
class CondensedSystem final : public NewtonSystem {
 public:
  double analyse(const Problem& problem) override {
    if (layout_.follow(problem)) order_unknowns(problem);
    return matrix_.pattern().products * dofs * dofs * dofs;
  }

  void solve(const Problem& problem, std::span<const RowTangent> tangents,
             std::span<const Vector6> unbalance, double /*tolerance*/,
             std::vector<Vector6>& change) override {
    assemble(problem, tangents);
    matrix_.factorise();
    has_factors_ = true;
    solve_again(problem, tangents, unbalance, change);
  }

  void solve_frugally(const Problem& problem, std::span<const RowTangent> tangents,
                      std::span<const Vector6> unbalance, std::vector<Vector6>& change) override {
    if (!matrix_.has_bulky_factors()) return solve(problem, tangents, unbalance, 0, change);
    assemble(problem, tangents);
    gather_forces(problem, tangents, unbalance);
    matrix_.solve_by_branches(unknowns_);
    has_factors_ = false;
    hand_out(problem, change);
  }

  bool has_factors() const override { return has_factors_; }

  void solve_again(const Problem& problem, std::span<const RowTangent> tangents,
                   std::span<const Vector6> unbalance, std::vector<Vector6>& change) override {
    gather_forces(problem, tangents, unbalance);
    matrix_.solve(unknowns_);
    hand_out(problem, change);
  }

 private:
  static constexpr auto places = dof_places<D>();
  static constexpr int dofs = dof_count<D>;
  static constexpr int turns = turn_count<D>;
  using Block = typename BlockLu<dofs>::Block;
  using Vector = typename BlockLu<dofs>::Vector;

  template <class Work>
  void for_each_unknown(const Work& work) const {
    in_parallel(nodes_.size(), 4 * problem_grain, [&](int body) {
      if (nodes_[body] >= 0) work(body, nodes_[body]);
    });
  }

  /// The links of one colour add to different blocks.
  template <class Work>
  void for_each_link(const Work& work) const {
    for (const Island& island : islands_) {
      for (const std::vector<int>& colour : island.colours) {
        in_parallel(colour.size(), 32, [&](int i) { work(colour[i]); });
      }
    }
  }

  void assemble(const Problem& problem, std::span<const RowTangent> tangents) {
    matrix_.set_zero();
    for_each_unknown([&](int body, int node) { add_body(problem.movers[body], node); });
    for_each_link([&](int link) { add_stiffness(problem, link, tangents); });
  }

  void gather_forces(const Problem& problem, std::span<const RowTangent> tangents,
                     std::span<const Vector6> unbalance) {
    for_each_unknown([&](int body, int node) { unknowns_[node] = unbalance[body](places); });
    for_each_link([&](int link) { add_corrections(problem, problem.links[link], tangents); });
    for_each_unknown([&](int body, int node) {
      for (int i = 0; i < dofs; ++i) {
        if (!problem.movers[body].free[places[i]]) unknowns_[node][i] = 0;
      }
    });
  }

  void hand_out(const Problem& problem, std::vector<Vector6>& change) const {
    change.assign(nodes_.size(), Vector6::Zero());
    for_each_unknown([&](int body, int node) {
      for (int i = 0; i < dofs; ++i) {
        if (problem.movers[body].free[places[i]]) change[body][places[i]] = unknowns_[node][i];
      }
    });
  }

  void order_unknowns(const Problem& problem) {
    int count = 0;
    nodes_.clear();
    for (const Mover& mover : problem.movers) nodes_.push_back(mover.free.any() ? count++ : -1);
    std::vector<std::pair<int, int>> edges;
    for (const Link& link : problem.links) {
      if (nodes_[link.a] >= 0 && nodes_[link.b] >= 0) {
        edges.emplace_back(nodes_[link.a], nodes_[link.b]);
      }
    }
    matrix_ = BlockLu<dofs>(Elimination(count, edges));
    for (int& node : nodes_) node = node < 0 ? node : matrix_.pattern().rank[node];
    islands_ = colour_links(problem);
    unknowns_.resize(count);
    has_factors_ = false;
  }

  /// A held degree of freedom has only a diagonal entry in its row, so its change is zero.
  static void leave_held(const Mover& mover, Block& rows) {
    if (mover.free == dofs_in(D)) return;
    for (int i = 0; i < dofs; ++i) {
      if (!mover.free[places[i]]) rows.row(i).setZero();
    }
  }

  void add_body(const Mover& mover, int node) {
    Block inertia = mover.mass * Block::Identity();
    inertia.template bottomRightCorner<turns, turns>() =
        mover.inertia.bottomRightCorner<turns, turns>();
    Block& block = matrix_.at(node, node) = inertia;
    leave_held(mover, block);
    block.diagonal() = inertia.diagonal();
  }

  /// Takes the moments among a block's rows about a point from which `arm` reaches the present one.
  static void move_forces(Block& block, const Vector3& arm) {
    for (int j = 0; j < dofs; ++j) {
      block.col(j).template tail<turns>() += moment_of<D>(arm, block.col(j).template head<D>());
    }
  }

  /// The same for the motions, among its columns.
  static void move_motions(Block& block, const Vector3& arm) {
    for (int i = 0; i < dofs; ++i) {
      block.row(i).template tail<turns>() +=
          moment_of<D>(arm, block.row(i).template head<D>().transpose()).transpose();
    }
  }

  /// The rows are summed about the first, which is then carried to the two bodies.
  QUOIN_FLATTEN void add_stiffness(const Problem& problem, int at,
                                   std::span<const RowTangent> tangents) {
    const Link& link = problem.links[at];
    Block stiffness = Block::Zero();
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      Eigen::Matrix<double, D, dofs> forces;
      forces.template leftCols<D>().noalias() = row.axes.topLeftCorner<D, D>().transpose() *
                                                tangents[index].stiffness.topLeftCorner<D, D>();
      if (index == link.first_row) {
        stiffness.template topLeftCorner<D, D>() = forces.template leftCols<D>();
        continue;
      }
      for (int i = 0; i < D; ++i) {
        forces.row(i).template tail<turns>() =
            moment_of<D>(row.arm, forces.row(i).template head<D>().transpose());
      }
      for (int j = 0; j < dofs; ++j) {
        stiffness.col(j).template head<D>() += forces.col(j);
        stiffness.col(j).template tail<turns>() += moment_of<D>(row.arm, forces.col(j));
      }
    }

    const std::array ends{link.a, link.b};
    for (int i = 0; i < 2; ++i) {
      if (nodes_[ends[i]] < 0) continue;
      Block wrenches = stiffness;
      move_forces(wrenches, i == 0 ? link.arm_a : link.arm_b);
      leave_held(problem.movers[ends[i]], wrenches);
      for (int j = 0; j < 2; ++j) {
        if (nodes_[ends[j]] < 0) continue;
        Block block = wrenches;
        move_motions(block, j == 0 ? link.arm_a : link.arm_b);
        Block& sum = matrix_.at(nodes_[ends[i]], nodes_[ends[j]]);
        if (i == j) {
          sum += block;
        } else {
          sum -= block;
        }
      }
    }
  }

  QUOIN_FLATTEN void add_corrections(const Problem& problem, const Link& link,
                                     std::span<const RowTangent> tangents) {
    LinkForce total;
    for (int index = link.first_row; index < link.end_row(); ++index) {
      total.add<D>(problem.rows[index], tangents[index].correction);
    }
    const auto add = [&](int node, double sign, const Vector3& arm) {
      const Vector6 wrench = total.wrench(arm);
      for (int i = 0; i < dofs && node >= 0; ++i) unknowns_[node][i] += sign * wrench[places[i]];
    };
    add(nodes_[link.a], 1, link.arm_a);
    add(nodes_[link.b], -1, link.arm_b);
  }

  Layout layout_;
  std::vector<Island> islands_;
  std::vector<int> nodes_;  ///< each body's place among the unknowns, or -1
  std::vector<Vector> unknowns_;
  BlockLu<dofs> matrix_;
  bool has_factors_ = false;
};

}  // namespace

std::unique_ptr<NewtonSystem> NewtonSystem::make(int dimension) {
  if (dimension == 2) return std::make_unique<CondensedSystem<2>>();
  return std::make_unique<CondensedSystem<3>>();
}

}  // namespace quoin
