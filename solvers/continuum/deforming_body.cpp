#include "solvers/continuum/deforming_body.h"

#include <algorithm>
#include <cmath>

#include "core/meshes/corotation.h"
#include "core/team.h"

namespace quoin {
namespace {

/// Elements are worked out in runs of this many on all the threads, and then summed in order.
constexpr int element_run = 256;

/// A viscous stress, as a multiple of the elastic one for the step's final strain rate.
///
/// The θ-method keeps the energy of vibrations that are too fast for its step, and would hand it
/// back as a bounce. They are damped only where the body could not vibrate slowly enough for the
/// step even with the whole model's mass on it, so nothing that the step resolves is.
double unresolved_viscosity(const Body& body, const Flight& flight) {
  if (!body.solid->is_linear()) return 0;
  const double length = 2 * body.shape->radius;
  const double thickness =
      body.shape->size * std::pow(body.shape->size / length, body.solid->mesh.dimension() - 1);
  const double speed =
      std::sqrt(body.solid->material->young() * body.shape->volume / flight.moving_mass);
  const double slowest = speed * thickness / square(length);
  return 6 * (1 - flight.theta) * std::clamp(2 * slowest * flight.step - 0.5, 0.0, 1.0);
}

template <int D>
class CorotatedBody final : public DeformingBody {
 public:
  CorotatedBody(const Body& body, int index)
      : DeformingBody(body, index),
        solid_(*body.solid),
        count_(static_cast<int>(solid_.elements.size())),
        axes_(count_),
        base_(elements_.deformations()),
        elastic_forces_(base_),
        linear_(pattern_.columns.size()) {}

  void linearise(std::span<const Pose> poses, Yielding yielding) override {
    const std::span<const Pose> nodes = body_.nodes_in(poses);
    begin(1, yielding);
    for (int e = 0; e < count_; ++e) {
      const Matrix3 turn = element_turn(solid_, e, nodes);
      axes_[e] = Block::Identity() + turn.topLeftCorner<D, D>();
      element_deformation(solid_, e, nodes, turn, solid_.deformation_of(e, std::span(base_)));
      add_elastic(e);
    }
    if (solid_.mesh.idealisation != Idealisation::axisymmetric) add_tautness();
  }

  /// The deformation grows by the step's motion as seen from the axes at its middle. A rigid
  /// rotation then strains nothing, and the energy is kept however stiff the body is.
  void linearise(const Flight& flight) override {
    const double h = flight.step;
    begin(flight.theta, Yielding::allowed);
    const Nodal lead = (1 - theta_) * h * gather(flight.start_velocities);
    const Nodal coasting = h * gather(flight.velocities);
    const std::vector<Pose> middle = nodes_after(flight, 0.5 * h);
    for (int e = 0; e < count_; ++e) {
      axes_[e] = Block::Identity() + element_turn(solid_, e, middle).topLeftCorner<D, D>();
      part(e, base_) = part(e, elements_.start_deformations());
      if (solid_.mesh.idealisation != Idealisation::axisymmetric) unturn(e, part(e, base_));
      add_in_axes(e, 1, lead, part(e, base_));
      add_elastic(e);
      add_inertia(e, body_.density / (h * h), coasting);
    }

    const double viscosity = unresolved_viscosity(body_, flight);
    if (viscosity == 0) return;
    const std::vector<Pose> end = nodes_after(flight, h);
    for (int e = 0; e < count_; ++e) {
      const Block axes = Block::Identity() + element_turn(solid_, e, end).topLeftCorner<D, D>();
      add_matrix(e, axes, viscosity, solid_.elements[e]->stiffness(), linear_);
    }
  }

  void refresh(std::span<const Vector6> motions) override {
    motions_ = gather(motions);
    sums_ = constant_;
    for (int row = 0; row < node_count(); ++row) {
      Vector sum = Vector::Zero();
      for (int p = pattern_.starts[row]; p < pattern_.starts[row + 1]; ++p) {
        sum.noalias() += linear_[p] * motions_.col(pattern_.columns[p]);
      }
      sums_.col(row) += sum;
    }
    if (yields_) {
      try_motions();
      for (int e = 0; e < count_; ++e) add_to_nodes(e, theta_, elements_.forces(), sums_);
    }
    for (int i = 0; i < node_count(); ++i) {
      forces_[i].setZero();
      forces_[i].template head<D>() = sums_.col(i);
    }
  }

  Vector6 motion(int node) const override {
    Vector6 padded = Vector6::Zero();
    padded.template head<D>() = motions_.col(node);
    return padded;
  }

  std::span<const double> slope(Yielding yielding) override {
    if (!yields_) return {linear_.front().data(), linear_.size() * D * D};
    slope_ = linear_;
    slopes_.resize(std::min(count_, element_run));
    for (int first = 0; first < count_; first += element_run) {
      const int end = std::min(count_, first + element_run);
      if (yielding == Yielding::allowed) {
        in_parallel(end - first, 16, [&](int k) { elements_.respond(first + k, &slopes_[k]); });
      }
      for (int e = first; e < end; ++e) {
        add_matrix(
            e, axes_[e], square(theta_),
            yielding == Yielding::held ? solid_.elements[e]->stiffness() : slopes_[e - first],
            slope_);
      }
    }
    return {slope_.front().data(), slope_.size() * D * D};
  }

  bool is_past_peak() override {
    return yields_ && solid_.material->softens() && elements_.is_past_peak();
  }

  void finish(std::span<const Vector6> motions, StepEnergy& energy) override {
    motions_ = gather(motions);
    try_motions();
    elements_.add_energy(energy);
  }

 private:
  using Block = Eigen::Matrix<double, D, D>;
  using Vector = Eigen::Matrix<double, D, 1>;
  using Nodal = Eigen::Matrix<double, D, Eigen::Dynamic>;

  const std::vector<int>& nodes_of(int e) const { return solid_.mesh.elements[e].nodes; }

  /// An element's share of a list of deformations or forces, with a column for each node.
  Eigen::Map<Nodal> part(int e, std::vector<double>& list) const {
    return {&list[solid_.deformation_starts[e]], D, std::ssize(nodes_of(e))};
  }
  Eigen::Map<const Nodal> part(int e, const std::vector<double>& list) const {
    return {&list[solid_.deformation_starts[e]], D, std::ssize(nodes_of(e))};
  }

  Nodal gather(std::span<const Vector6> movers) const {
    Nodal nodal(D, node_count());
    for (int i = 0; i < node_count(); ++i)
      nodal.col(i) = movers[first_node() + i].template head<D>();
    return nodal;
  }

  std::vector<Pose> nodes_after(const Flight& flight, double time) const {
    std::vector<Pose> nodes(node_count());
    for (int i = 0; i < node_count(); ++i) {
      nodes[i].displacement = flight.poses[first_node() + i].displacement +
                              time * flight.start_velocities[first_node() + i].template head<3>();
    }
    return nodes;
  }

  void begin(double theta, Yielding yielding) {
    theta_ = theta;
    yields_ = yielding == Yielding::allowed && !solid_.is_linear();
    constant_.setZero(D, node_count());
    std::ranges::fill(linear_, Block::Zero());
  }

  /// Adds the nodes' motions to an element's deformation, less the translation that it ignores.
  void add_in_axes(int e, double factor, const Nodal& motions, Eigen::Map<Nodal> sum) const {
    const std::vector<int>& nodes = nodes_of(e);
    Vector origin = motions.col(nodes[0]);
    if (solid_.mesh.idealisation == Idealisation::axisymmetric) origin.x() = 0;
    const Block into = factor * axes_[e].transpose();
    for (int i = 0; i < std::ssize(nodes); ++i) {
      sum.col(i).noalias() += into * (motions.col(nodes[i]) - origin);
    }
  }

  /// Takes out the small rotation that a step leaves in a deformation. It strains nothing, but
  /// would add up until its rounding did.
  void unturn(int e, Eigen::Map<Nodal> deformation) const {
    const Eigen::Matrix3Xd& gradients = solid_.elements[e]->gradients();
    const std::vector<int>& nodes = nodes_of(e);
    Block gradient = Block::Zero();
    for (int i = 0; i < std::ssize(nodes); ++i) {
      gradient.noalias() += deformation.col(i) * gradients.col(i).template head<D>().transpose();
    }
    const Block spin = 0.5 * (gradient - gradient.transpose());
    for (int i = 0; i < std::ssize(nodes); ++i) {
      const Vector3 arm = solid_.mesh.nodes[nodes[i]] - solid_.mesh.nodes[nodes[0]];
      deformation.col(i).noalias() -= spin * arm.template head<D>();
    }
  }

  void add_to_nodes(int e, double factor, const std::vector<double>& all_forces,
                    Nodal& sums) const {
    const auto forces = part(e, all_forces);
    const std::vector<int>& nodes = nodes_of(e);
    const Block out = factor * axes_[e];
    for (int i = 0; i < std::ssize(nodes); ++i) sums.col(nodes[i]).noalias() += out * forces.col(i);
  }

  void add_matrix(int e, const Block& axes, double factor, const Eigen::MatrixXd& own,
                  std::vector<Block>& sum) const {
    const std::span<const int> entries = pattern_.entries_of(e);
    const Eigen::Index count = std::ssize(nodes_of(e));
    const Block out = factor * axes;
    for (Eigen::Index j = 0; j < count; ++j) {
      for (Eigen::Index i = 0; i < count; ++i) {
        const Block turned = out * own.block<D, D>(D * i, D * j);
        sum[entries[i * count + j]].noalias() += turned * axes.transpose();
      }
    }
  }

  /// What is linear in an element's force: all of it, or else the share from the step's start.
  void add_elastic(int e) {
    add_to_nodes(e, yields_ ? 1 - theta_ : 1, elements_.start_forces(), constant_);
    if (yields_) return;
    const Eigen::MatrixXd& stiffness = solid_.elements[e]->stiffness();
    const std::size_t first = solid_.deformation_starts[e];
    Eigen::Map<Eigen::VectorXd> forces(&elastic_forces_[first], stiffness.rows());
    forces.setZero();
    for (Eigen::Index j = 0; j < stiffness.cols(); ++j) {
      forces += (base_[first + j] - elements_.start_deformations()[first + j]) * stiffness.col(j);
    }
    add_to_nodes(e, theta_, elastic_forces_, constant_);
    add_matrix(e, axes_[e], square(theta_), stiffness, linear_);
  }

  void add_inertia(int e, double factor, const Nodal& coasting) {
    const std::vector<int>& nodes = nodes_of(e);
    const Eigen::MatrixXd& mass = solid_.elements[e]->mass();
    const int* entry = pattern_.entries_of(e).data();
    for (int i = 0; i < std::ssize(nodes); ++i) {
      for (int j = 0; j < std::ssize(nodes); ++j) {
        linear_[*entry++].diagonal().array() += factor * mass(i, j);
        constant_.col(nodes[i]) -= factor * mass(i, j) * coasting.col(nodes[j]);
      }
    }
  }

  /// An element's stress at the start of the step, times its volume.
  Block virial(int e) const {
    Block sum = Block::Zero();
    for (int i = 0; i < std::ssize(nodes_of(e)); ++i) {
      const Vector3& drawn = solid_.mesh.nodes[nodes_of(e)[i]];
      sum.noalias() +=
          part(e, elements_.start_forces()).col(i) * drawn.template head<D>().transpose();
    }
    return sum;
  }

  /// The stiffness that a stretched body has from its stress. A compressed one goes without, so
  /// that the passes leave an unstable equilibrium and do not settle on it.
  void add_tautness() {
    double tension = 0;
    virials_.resize(count_);
    for (int e = 0; e < count_; ++e) tension += (virials_[e] = virial(e)).trace();
    if (tension <= 0) return;
    for (int e = 0; e < count_; ++e) {
      const Eigen::Matrix3Xd& gradients = solid_.elements[e]->gradients();
      const int* entry = pattern_.entries_of(e).data();
      for (Eigen::Index i = 0; i < gradients.cols(); ++i) {
        const Vector pull = virials_[e] * gradients.col(i).template head<D>();
        for (Eigen::Index j = 0; j < gradients.cols(); ++j) {
          linear_[*entry++].diagonal().array() += pull.dot(gradients.col(j).template head<D>());
        }
      }
    }
  }

  void try_motions() {
    std::vector<double>& deformations = elements_.deformations() = base_;
    for (int e = 0; e < count_; ++e) add_in_axes(e, theta_, motions_, part(e, deformations));
    elements_.respond();
  }

  const Solid& solid_;
  int count_;  ///< of elements
  double theta_ = 1;
  bool yields_ = false;

  std::vector<Block> axes_;             ///< for each element
  std::vector<double> base_;            ///< the deformations if the motions are zero
  std::vector<double> elastic_forces_;  ///< what those add to the forces at the start
  std::vector<Block> virials_;
  std::vector<Eigen::MatrixXd> slopes_;

  /// The forces are constant_ + linear_ × motions_, and those of the materials that yield.
  Nodal constant_;
  std::vector<Block> linear_;
  std::vector<Block> slope_;
  Nodal motions_;
  Nodal sums_;
};

}  // namespace

std::unique_ptr<DeformingBody> DeformingBody::make(const Body& body, int index) {
  if (body.solid->mesh.dimension() == 2) {
    return std::make_unique<CorotatedBody<2>>(body, index);
  }
  return std::make_unique<CorotatedBody<3>>(body, index);
}

}  // namespace quoin
