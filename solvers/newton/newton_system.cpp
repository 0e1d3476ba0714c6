#include "solvers/newton/newton_system.h"

#include "core/team.h"
#include "solvers/gauss_seidel/colouring.h"
#include "solvers/newton/block_lu.h"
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
    matrix_.set_zero();
    for (std::size_t body = 0; body < nodes_.size(); ++body) {
      if (nodes_[body] >= 0) add_body(problem.movers[body], nodes_[body], unbalance[body]);
    }
    for (const Island& island : islands_) {
      for (const std::vector<int>& colour : island.colours) {
        in_parallel(colour.size(), 32,
                    [&](int i) { add_link(problem, problem.links[colour[i]], tangents); });
      }
    }

    matrix_.factorise();
    matrix_.solve(unknowns_);
    change.assign(nodes_.size(), Vector6::Zero());
    for (std::size_t body = 0; body < nodes_.size(); ++body) {
      if (nodes_[body] >= 0) change[body](places) = unknowns_[nodes_[body]];
    }
  }

 private:
  static constexpr auto places = dof_places<D>();
  static constexpr int dofs = places.size();
  static constexpr int turns = dofs - D;
  using Block = typename BlockLu<dofs>::Block;
  using Vector = typename BlockLu<dofs>::Vector;
  using Lever = Eigen::Matrix<double, D, turns>;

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
    freedom_.resize(count);
  }

  /// A held degree of freedom keeps its diagonal entry and nothing else, so its change is zero.
  void add_body(const Mover& mover, int node, const Vector6& unbalance) {
    const Vector free = mover.free_part(Vector6::Ones())(places);
    Block inertia = mover.mass * Block::Identity();
    inertia.template bottomRightCorner<turns, turns>() =
        mover.inertia.bottomRightCorner<turns, turns>();
    Block& block = matrix_.at(node, node);
    block = free.asDiagonal() * inertia * free.asDiagonal();
    block.diagonal() = inertia.diagonal();
    unknowns_[node] = free.cwiseProduct(Vector(unbalance(places)));
    freedom_[node] = free;
  }

  /// Takes a body's turn to the motion of the point at `arm`.
  static Lever lever(const Vector3& arm) { return -cross_matrix(arm).topRightCorner<D, turns>(); }

  /// The rows are summed about one point of the joint, which is then carried to the two bodies.
  void add_link(const Problem& problem, const Link& link, std::span<const RowTangent> tangents) {
    const Row& origin = problem.rows[link.first_row];
    Block stiffness = Block::Zero();
    Vector correction = Vector::Zero();
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Lever arm = lever(row.arm_a - origin.arm_a);
      const auto to_world = row.axes.topLeftCorner<D, D>().transpose();
      Eigen::Matrix<double, D, dofs> forces;
      forces.template leftCols<D>().noalias() =
          to_world * tangents[index].stiffness.topLeftCorner<D, D>();
      forces.template rightCols<turns>().noalias() = forces.template leftCols<D>() * arm;
      stiffness.template topRows<D>() += forces;
      stiffness.template bottomRows<turns>().noalias() += arm.transpose() * forces;
      const Eigen::Matrix<double, D, 1> force = to_world * tangents[index].correction.head<D>();
      correction.template head<D>() += force;
      correction.template tail<turns>().noalias() += arm.transpose() * force;
    }

    const std::array<int, 2> ends{nodes_[link.a], nodes_[link.b]};
    const std::array<Lever, 2> arms{lever(origin.arm_a), lever(origin.arm_b)};
    for (int i = 0; i < 2; ++i) {
      if (ends[i] < 0) continue;
      const Vector signs = i == 0 ? Vector(-freedom_[ends[i]]) : freedom_[ends[i]];
      Vector wrench = correction;
      wrench.template tail<turns>().noalias() +=
          arms[i].transpose() * correction.template head<D>();
      unknowns_[ends[i]] -= signs.cwiseProduct(wrench);
      Block wrenches = stiffness;
      wrenches.template bottomRows<turns>().noalias() +=
          arms[i].transpose() * stiffness.template topRows<D>();
      for (int j = 0; j < 2; ++j) {
        if (ends[j] < 0) continue;
        Block block = wrenches;
        block.template rightCols<turns>().noalias() += wrenches.template leftCols<D>() * arms[j];
        const Vector other_signs = j == 0 ? Vector(-freedom_[ends[j]]) : freedom_[ends[j]];
        matrix_.at(ends[i], ends[j]) += signs.asDiagonal() * block * other_signs.asDiagonal();
      }
    }
  }

  Layout layout_;
  std::vector<Island> islands_;  ///< the links of one colour add to different blocks
  std::vector<int> nodes_;       ///< each body's place among the unknowns, or -1
  std::vector<Vector> freedom_;
  std::vector<Vector> unknowns_;
  BlockLu<dofs> matrix_;
};

}  // namespace

std::unique_ptr<NewtonSystem> NewtonSystem::make(int dimension) {
  if (dimension == 2) return std::make_unique<CondensedSystem<2>>();
  return std::make_unique<CondensedSystem<3>>();
}

}  // namespace quoin
