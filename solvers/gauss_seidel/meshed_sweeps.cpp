#include "solvers/gauss_seidel/meshed_sweeps.h"

#include <Eigen/SparseCholesky>
#include <algorithm>

namespace quoin {
namespace {

/// How a meshed body gives way to forces on the nodes that its joints use. The matrix is the
/// elastic one: what a material does beyond that is made up between the rounds of sweeps.
class MeshCompliance {
 public:
  MeshCompliance(const Problem& problem, DeformingBody& mesh, std::vector<int> touched)
      : mesh_(mesh), dimension_(problem.dimension), touched_(std::move(touched)) {
    free_.resize(dimension_ * mesh.node_count());
    for (Eigen::Index k = 0; k < free_.size(); ++k) {
      free_[k] = problem.movers[mesh.first_node() + k / dimension_].free[k % dimension_] ? 1 : 0;
    }
    factors_.compute(iteration_matrix(problem));
    const Eigen::Index count = dimension_ * std::ssize(touched_);
    mobility.resize(count, count);
    for (Eigen::Index k = 0; k < count; ++k) {
      mobility.col(k) = at_touched(solve(Eigen::VectorXd::Unit(free_.size(), dof_of(k))));
    }
  }

  /// Moves the nodes until the body's forces balance `sums`, the unbalance that it has now.
  void balance(const Problem& problem, std::span<const Vector6> sums) {
    Eigen::VectorXd unbalance(free_.size());
    start_.resize(free_.size());
    for (Eigen::Index node = 0; node < mesh_.node_count(); ++node) {
      const Mover& mover = problem.movers[mesh_.first_node() + node];
      const Vector6 motion = mesh_.motion(static_cast<int>(node));
      start_.segment(dimension_ * node, dimension_) = motion.head(dimension_);
      unbalance.segment(dimension_ * node, dimension_) =
          (sums[mesh_.first_node() + node] - mover.inertia_force(motion)).head(dimension_);
    }
    start_ += solve(unbalance);
    motions = at_touched(start_);
    added.setZero(motions.size());
  }

  void read(std::span<Vector6> all) const {
    Eigen::VectorXd forces = Eigen::VectorXd::Zero(free_.size());
    for (Eigen::Index k = 0; k < added.size(); ++k) forces[dof_of(k)] = added[k];
    const Eigen::VectorXd moved = start_ + solve(forces);
    for (Eigen::Index k = 0; k < moved.size(); ++k) {
      all[mesh_.first_node() + k / dimension_][k % dimension_] = moved[k];
    }
  }

  Eigen::MatrixXd mobility;  ///< among the touched nodes, as are the next two
  Eigen::VectorXd motions;
  Eigen::VectorXd added;  ///< the forces since the last balance

 private:
  Eigen::SparseMatrix<double> iteration_matrix(const Problem& problem) {
    const NodePattern& pattern = mesh_.pattern();
    const double* value = mesh_.slope(Yielding::held).data();
    const auto d = static_cast<int>(dimension_);
    std::vector<Eigen::Triplet<double>> entries;
    for (int node = 0; node < mesh_.node_count(); ++node) {
      for (int p = pattern.starts[node]; p < pattern.starts[node + 1]; ++p) {
        for (int k = 0; k < d * d; ++k, ++value) {
          const int row = d * node + k % d;
          const int column = d * pattern.columns[p] + k / d;
          entries.emplace_back(row, column,
                               row == column ? *value : *value * free_[row] * free_[column]);
        }
      }
      for (int row = d * node; row < d * (node + 1); ++row) {
        entries.emplace_back(row, row, problem.movers[mesh_.first_node() + node].mass);
      }
    }
    Eigen::SparseMatrix<double> matrix(free_.size(), free_.size());
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
  }

  Eigen::VectorXd solve(const Eigen::VectorXd& forces) const {
    return factors_.solve(Eigen::VectorXd(free_.cwiseProduct(forces)));
  }

  Eigen::Index dof_of(Eigen::Index touched) const {
    return dimension_ * touched_[touched / dimension_] + touched % dimension_;
  }

  Eigen::VectorXd at_touched(const Eigen::VectorXd& all) const {
    Eigen::VectorXd some(dimension_ * std::ssize(touched_));
    for (Eigen::Index k = 0; k < some.size(); ++k) some[k] = all[dof_of(k)];
    return some;
  }

  DeformingBody& mesh_;
  Eigen::Index dimension_;
  std::vector<int> touched_;
  Eigen::VectorXd free_;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
  Eigen::VectorXd start_;
};

class MeshedSweeps final : public GaussSeidel {
 public:
  void start(const Problem& problem, std::span<const Vector3> forces, Pace /*pace*/) override {
    problem_ = &problem;
    condense_meshes();
    mobilities_.clear();
    for (int body = 0; !problem.is_node(body); ++body)
      mobilities_.emplace_back(problem.movers[body]);
    row_mobilities_.clear();
    for (const Link& link : problem.links) {
      for (int row = link.first_row; row < link.end_row(); ++row) {
        row_mobilities_.push_back(row_mobility(link, problem.rows[row]));
      }
    }
    reload_laws(problem, forces);
  }

  void reload_laws(const Problem& problem, std::span<const Vector3> forces) override {
    forces_.assign(forces.begin(), forces.end());
    sum_forces(problem, forces, motions_);
    for (const auto& mesh : meshes_) mesh->balance(problem, motions_);
    for (std::size_t body = 0; body < mobilities_.size(); ++body) {
      motions_[body] = problem.movers[body].rest + mobilities_[body] * motions_[body];
    }
  }

  void set_pace(Pace /*pace*/) override {}

  void sweep(int times) override {
    for (int pass = 0; pass < times; ++pass) {
      for (const Link& link : problem_->links) {
        for (int row = link.first_row; row < link.end_row(); ++row) visit(link, row);
      }
    }
  }

  void read(const Problem& /*problem*/, Solution& solution) const override {
    solution.forces = forces_;
    std::copy_n(motions_.begin(), mobilities_.size(), solution.motions.begin());
    for (const auto& mesh : meshes_) mesh->read(solution.motions);
  }

 private:
  /// Where a node is among those that its body's joints use.
  struct Seat {
    std::size_t mesh;
    Eigen::Index first;
  };

  void condense_meshes() {
    std::vector<bool> is_touched(problem_->movers.size());
    for (const Link& link : problem_->links) {
      for (const int node : link.nodes) is_touched[node] = true;
    }
    seats_.resize(is_touched.size());
    meshes_.clear();
    for (const auto& mesh : problem_->meshes) {
      std::vector<int> touched;
      for (int node = 0; node < mesh->node_count(); ++node) {
        if (!is_touched[mesh->first_node() + node]) continue;
        seats_[mesh->first_node() + node] = {meshes_.size(),
                                             problem_->dimension * std::ssize(touched)};
        touched.push_back(node);
      }
      meshes_.push_back(std::make_unique<MeshCompliance>(*problem_, *mesh, std::move(touched)));
    }
  }

  /// A bound on the row's motion per unit force, in any direction.
  double row_mobility(const Link& link, const Row& row) const {
    const int d = problem_->dimension;
    const Mobility& a = mobilities_[link.a];
    const Mobility& b = mobilities_[link.b];
    Matrix3 sum = (a.linear + b.linear).asDiagonal();
    const Matrix3 lever_a = cross_matrix(link.arm_a + row.arm);
    const Matrix3 lever_b = cross_matrix(link.arm_b + row.arm);
    sum -= lever_a * a.angular * lever_a + lever_b * b.angular * lever_b;
    for (std::size_t i = 0; i < link.nodes.size(); ++i) {
      for (std::size_t j = 0; j < link.nodes.size(); ++j) {
        const Seat& first = seats_[link.nodes[i]];
        const Seat& second = seats_[link.nodes[j]];
        if (first.mesh != second.mesh) continue;
        sum.topLeftCorner(d, d) +=
            row.weights[i] * row.weights[j] *
            meshes_[first.mesh]->mobility.block(first.first, second.first, d, d);
      }
    }
    const double bound =
        (row.axes * sum * row.axes.transpose()).cwiseAbs().rowwise().sum().maxCoeff();
    return std::max(bound, 1e-3 * row.reference);
  }

  void visit(const Link& link, int index) {
    const int d = problem_->dimension;
    const Row& row = problem_->rows[index];
    for (const int node : link.nodes) {
      const double* moved = &meshes_[seats_[node].mesh]->motions[seats_[node].first];
      for (int axis = 0; axis < d; ++axis) motions_[node][axis] = moved[axis];
    }
    const double w = row_mobilities_[index];
    const Vector3 trial = row.to_axes(LinkMotion<3>(link, motions_).at(row)) + w * forces_[index];
    const Vector3 force = respond(problem_->laws[index], trial, w).force;
    LinkForce change;
    change.add<3>(row, force - forces_[index]);
    forces_[index] = force;
    motions_[link.a] += mobilities_[link.a] * change.wrench(link.arm_a);
    motions_[link.b] -= mobilities_[link.b] * change.wrench(link.arm_b);
    for (std::size_t i = 0; i < link.nodes.size(); ++i) {
      const Seat& seat = seats_[link.nodes[i]];
      MeshCompliance& mesh = *meshes_[seat.mesh];
      for (int axis = 0; axis < d; ++axis) {
        const double pull = -row.weights[i] * change.force[axis];
        mesh.added[seat.first + axis] += pull;
        mesh.motions += pull * mesh.mobility.col(seat.first + axis);
      }
    }
  }

  const Problem* problem_ = nullptr;
  std::vector<std::unique_ptr<MeshCompliance>> meshes_;
  std::vector<Seat> seats_;           ///< for each mover that is a touched node
  std::vector<Mobility> mobilities_;  ///< for each body
  std::vector<double> row_mobilities_;
  std::vector<Vector6> motions_;
  std::vector<Vector3> forces_;
};

}  // namespace

std::unique_ptr<GaussSeidel> make_meshed_sweeps() { return std::make_unique<MeshedSweeps>(); }

}  // namespace quoin
