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
  using Block = typename BlockLu<dofs>::Block;
  using Vector = typename BlockLu<dofs>::Vector;
  using Lever = Eigen::Matrix<double, D, dofs>;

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
    inertia.template bottomRightCorner<dofs - D, dofs - D>() =
        mover.inertia.bottomRightCorner<dofs - D, dofs - D>();
    Block& block = matrix_.at(node, node);
    block = free.asDiagonal() * inertia * free.asDiagonal();
    block.diagonal() = inertia.diagonal();
    unknowns_[node] = free.cwiseProduct(Vector(unbalance(places)));
    freedom_[node] = free;
  }

  /// Takes a body's motion to that of the point at `arm`.
  static Lever lever(const Vector3& arm) {
    Lever matrix;
    matrix.template leftCols<D>().setIdentity();
    matrix.template rightCols<dofs - D>() = -cross_matrix(arm).topRightCorner<D, dofs - D>();
    return matrix;
  }

  /// Takes a body's motion to the same rigid motion, about the point at `arm`.
  Block transport(const Vector3& arm, int node) const {
    Block matrix = Block::Identity();
    matrix.template topRows<D>() = lever(arm);
    return matrix * freedom_[node].asDiagonal();
  }

  /// The rows are summed about one point of the joint, which is then carried to the two bodies.
  void add_link(const Problem& problem, const Link& link, std::span<const RowTangent> tangents) {
    const Row& origin = problem.rows[link.first_row];
    Block stiffness = Block::Zero();
    Vector correction = Vector::Zero();
    for (int index = link.first_row; index < link.end_row(); ++index) {
      const Row& row = problem.rows[index];
      const Lever from_origin = lever(row.arm_a - origin.arm_a);
      const Lever along_axes = row.axes.topLeftCorner<D, D>() * from_origin;
      const Lever forces = tangents[index].stiffness.topLeftCorner<D, D>() * from_origin;
      stiffness.noalias() += along_axes.transpose() * forces;
      correction.noalias() += along_axes.transpose() * tangents[index].correction.head<D>();
    }

    const std::array<int, 2> ends{nodes_[link.a], nodes_[link.b]};
    std::array<Block, 2> carry{Block::Zero(), Block::Zero()};
    if (ends[0] >= 0) carry[0] = -transport(origin.arm_a, ends[0]);
    if (ends[1] >= 0) carry[1] = transport(origin.arm_b, ends[1]);
    for (int i = 0; i < 2; ++i) {
      if (ends[i] < 0) continue;
      unknowns_[ends[i]].noalias() -= carry[i].transpose() * correction;
      const Block forces = carry[i].transpose() * stiffness;
      for (int j = 0; j < 2; ++j) {
        if (ends[j] >= 0) matrix_.at(ends[i], ends[j]).noalias() += forces * carry[j];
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
