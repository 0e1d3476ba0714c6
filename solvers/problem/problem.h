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
    return (Vector6() << mass * change.head<3>(), inertia * change.tail<3>()).finished();
  }
  /// A wrench's length in N.
  double magnitude(const Vector6& wrench) const { return std::sqrt(squared_magnitude(wrench)); }
  double squared_magnitude(const Vector6& wrench) const {
    return wrench.head<3>().squaredNorm() + wrench.tail<3>().squaredNorm() / square(size);
  }
};

/// The motion of a body per unit force.
struct Mobility {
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
  Vector3 arm_a;
  Vector3 arm_b;
  /// The compliance by which the residual weighs an error in the motion against one in the force.
  double reference = 1;
  const double* weights = nullptr;  ///< of the link's nodes
  double share = 1;                 ///< on a mesh, its area over the mean

  /// The q for which respond() gives this force back, if it and the motion obey the law.
  Vector3 trial(const Vector3& motion, const Vector3& force) const {
    return axes * motion + reference * force;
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

  int end_row() const { return first_row + row_count; }
};

/// One step, linearised: bodies, and the contact laws between them.
struct Problem {
  /// Writes the laws of one point of a link that varies, for a relative motion in world axes.
  /// Several threads may call it at once.
  using Secants = std::function<void(int link, int point, const Vector3&, std::span<RowLaw>)>;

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

  double largest_force = 0;  ///< so far in the run
  double noise = 0;          ///< a force that rounding alone can cause
};

struct Solution {
  std::vector<Vector6> motions;
  std::vector<Vector3> forces;  ///< for each row, along its axes

  /// Becomes `start` plus `length` times `change`. It may be `start` itself.
  void set_along(const Solution& start, double length, const Solution& change);
};

/// The motion of b relative to a at a row, in world axes.
inline Vector3 relative_motion(const Link& link, const Row& row, std::span<const Vector6> motions) {
  const Vector6& a = motions[link.a];
  const Vector6& b = motions[link.b];
  Vector3 motion =
      (b.head<3>() + b.tail<3>().cross(row.arm_b)) - (a.head<3>() + a.tail<3>().cross(row.arm_a));
  for (std::size_t i = 0; i < link.nodes.size(); ++i) {
    motion += row.weights[i] * motions[link.nodes[i]].head<3>();
  }
  return motion;
}

/// Brings the laws that vary, and the forces in the meshes, into agreement with the motions. If
/// `changed` has an entry for each row, it is told whether each point's laws may have changed.
void refresh_laws(Problem& problem, std::span<const Vector6> motions, std::span<char> changed = {});

/// The forces of a link's rows on its body a, and their moments about the two bodies' centres.
struct LinkForce {
  Vector3 force = Vector3::Zero();
  Vector3 moment_a = Vector3::Zero();
  Vector3 moment_b = Vector3::Zero();

  void add(const Row& row, const Vector3& along_axes) {
    const Vector3 added = row.axes.transpose() * along_axes;
    force += added;
    moment_a += row.arm_a.cross(added);
    moment_b += row.arm_b.cross(added);
  }
};

/// The load and the forces of the contacts and the elements on each mover, added up.
void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::vector<Vector6>& sums);

/// The same, once each link's are.
void sum_forces(const Problem& problem, std::span<const Vector3> forces,
                std::span<const LinkForce> totals, std::vector<Vector6>& sums);

}  // namespace quoin
