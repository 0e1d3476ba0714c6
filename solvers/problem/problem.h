#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/body.h"
#include "solvers/continuum/deforming_body.h"
#include "solvers/problem/row_law.h"

namespace quoin {

/// A body in one step. With x its motion, along its free degrees of freedom it obeys
///
///     inertia (x - rest) = load + contact forces
///
/// and along the others x = rest. In a dynamic step x is the step times the final velocity.
///
/// A node is a mover too, and its elements' forces count as a load. A meshed body's own mover is
/// held still.
struct Mover {
  Dofs free;
  bool deforms = false;  ///< whether it is a meshed body with a node that is free
  double mass = 1;       ///< N/m
  Matrix3 inertia = Matrix3::Identity();
  double size = 1;  ///< relates its moments to forces
  Vector6 rest = Vector6::Zero();
  Vector6 load = Vector6::Zero();
  double least_scale = 0;  ///< a force to judge its errors by, beside those that act on it

  bool moves() const { return deforms || free.any(); }

  Vector6 free_part(Vector6 vector) const {
    for (int dof = 0; dof < 6; ++dof) vector[dof] = free[dof] ? vector[dof] : 0;
    return vector;
  }
  Vector6 held_part(const Vector6& vector) const { return vector - free_part(vector); }
  Vector6 inertia_force(const Vector6& motion) const {
    const Vector6 change = motion - rest;
    Vector6 force = mass * change;
    force.tail<3>().noalias() = inertia * change.tail<3>();
    return force;
  }
  /// A wrench's length in N.
  double magnitude(const Vector6& wrench) const { return std::sqrt(squared_magnitude(wrench)); }
  double squared_magnitude(const Vector6& wrench) const {
    return wrench.head<3>().squaredNorm() + wrench.tail<3>().squaredNorm() / square(size);
  }
};

/// The motion of a body per unit force.
struct Mobility {
  Mobility() = default;
  explicit Mobility(const Mover& mover);

  Vector6 operator*(const Vector6& wrench) const {
    return (Vector6() << linear.cwiseProduct(wrench.head<3>()), angular * wrench.tail<3>())
        .finished();
  }

  Vector3 linear;
  Matrix3 angular;
};

/// One primitive of one contact point. Its force resists the motion of b relative to a.
struct Row {
  Matrix3 axes;
  Vector3 arm;  ///< from its link's first row
  /// The compliance by which the residual weighs an error in the motion against one in the force.
  double reference = 1;
  const double* weights = nullptr;  ///< of the link's nodes
  double share = 1;                 ///< on a mesh, its area over the mean

  template <int D>
  VectorIn<D> to_axes(const VectorIn<D>& world) const {
    return axes.topLeftCorner<D, D>() * world;
  }
  template <int D>
  VectorIn<D> to_world(const VectorIn<D>& own) const {
    return axes.topLeftCorner<D, D>().transpose() * own;
  }
  /// The q for which respond() gives this force back, if it and the motion obey the law.
  template <int D>
  VectorIn<D> trial(const VectorIn<D>& motion, const Vector3& force) const {
    return to_axes(motion) + reference * force.head<D>();
  }
};

/// The rows of one joint.
struct Link {
  int a = 0;
  int b = 0;
  int first_row = 0;
  int row_count = 0;
  int rows_per_point = 1;
  bool varies = false;  ///< whether the rows' laws depend on the motion
  std::span<const int> nodes;
  Vector3 arm_a = Vector3::Zero();  ///< from each body's centre to the first row
  Vector3 arm_b = Vector3::Zero();

  int end_row() const { return first_row + row_count; }
};

/// One step, linearised: bodies, and the contact laws between them.
struct Problem {
  /// Rewrites the laws of one point of a link that varies, for a relative motion in world axes, and
  /// returns whether they changed. Several threads may call it at once.
  using Secants = std::function<bool(int link, int point, const Vector3&, std::span<RowLaw>)>;

  bool yields() const {
    return std::ranges::any_of(meshes,
                               [](const auto& mesh) { return !mesh->body().solid->is_linear(); });
  }
  bool varies() const { return yields() || std::ranges::any_of(links, &Link::varies); }
  bool is_node(int mover) const { return !meshes.empty() && mover >= meshes.front()->first_node(); }

  int dimension = 3;
  std::vector<Mover> movers;
  std::vector<Link> links;
  std::vector<Row> rows;
  std::vector<RowLaw> laws;  ///< for each row
  Secants secants;
  std::vector<std::shared_ptr<DeformingBody>> meshes;

  /// Whether errors carry on as speed and add up, so that the residual must bound their drift.
  bool may_drift = false;
  double largest_force = 0;  ///< so far in the run
  double noise = 0;          ///< a force that rounding alone can cause
};

struct Solution {
  std::vector<Vector6> motions;
  std::vector<Vector3> forces;  ///< for each row, along its axes

  /// Becomes `start` plus `length` times `change`. It may be `start` itself.
  void set_along(const Solution& start, double length, const Solution& change);
};

/// The motion of a link's body b relative to a, along the world's axes.
template <int D>
class LinkMotion {
 public:
  LinkMotion(const Link& link, std::span<const Vector6> motions)
      : LinkMotion(link, motions[link.a], motions[link.b], motions) {}
  /// With other motions for the two bodies, and those of the list for the nodes.
  LinkMotion(const Link& link, const Vector6& a, const Vector6& b, std::span<const Vector6> motions)
      : nodes_(link.nodes),
        motions_(motions),
        shift_(moved(b, link.arm_b) - moved(a, link.arm_a)),
        turn_(b.tail<turn_count<D>>() - a.tail<turn_count<D>>()) {}

  VectorIn<D> at(const Row& row) const {
    VectorIn<D> motion = shift_ + swing_of<D>(turn_, row.arm);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      motion += row.weights[i] * motions_[nodes_[i]].template head<D>();
    }
    return motion;
  }

 private:
  static VectorIn<D> moved(const Vector6& body, const Vector3& arm) {
    return body.head<D>() + swing_of<D>(body.tail<turn_count<D>>(), arm);
  }

  std::span<const int> nodes_;
  std::span<const Vector6> motions_;
  VectorIn<D> shift_;
  TurnIn<D> turn_;
};

/// Brings the laws that vary, and the forces in the meshes, into agreement with the motions. If
/// `changed` has an entry for each row, it is told whether each point's laws changed.
void refresh_laws(Problem& problem, std::span<const Vector6> motions, std::span<char> changed = {});

/// The forces of a link's rows on its body a, and their moment about the first.
struct LinkForce {
  Vector3 force = Vector3::Zero();
  Vector3 moment = Vector3::Zero();

  template <int D>
  void add(const Row& row, const Vector3& along_axes) {
    const VectorIn<D> added = row.to_world<D>(along_axes.head<D>());
    force.head<D>() += added;
    moment.tail<turn_count<D>>() += moment_of<D>(row.arm, added);
  }

  /// With the moment about the centre from which `arm` reaches the first row.
  Vector6 wrench(const Vector3& arm) const {
    Vector6 both;
    both.head<3>() = force;
    both.tail<3>() = moment + arm.cross(force);
    return both;
  }
};

/// The load and the forces of the contacts and the elements on each mover, added up.
void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::vector<Vector6>& sums);

/// The same, once each link's are.
void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::span<const LinkForce> totals, std::vector<Vector6>& sums);

}  // namespace quoin
