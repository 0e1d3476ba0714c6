#pragma once

#include <Eigen/Geometry>
#include <bitset>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/meshes/solid.h"
#include "core/shapes/shape.h"

namespace quoin {

/// A set of the degrees of freedom x, y, z, rx, ry, rz, in that order and along the world's axes.
using Dofs = std::bitset<6>;

inline constexpr Dofs all_dofs{0b111111};

/// The degrees of freedom that exist: a 2D model is a 3D one confined to x, y and rz.
constexpr Dofs dofs_in(int dimension) { return dimension == 2 ? Dofs{0b100011} : all_dofs; }

/// Where a body is. The displacement is kept apart from the drawn centre, so that a structure far
/// from the origin loses no precision.
struct Pose {
  Vector3 displacement = Vector3::Zero();
  Eigen::Quaterniond orientation = Eigen::Quaterniond::Identity();
  Vector3 rotation = Vector3::Zero();  ///< the orientation as axis times angle, counting full turns
  double flexed = 0;  ///< a bound on the path of a meshed body's nodes, its rigid motion apart

  /// Translates by the first three entries, and turns about the centre by the last three.
  void move(const Vector6& motion);

  /// The rotation matrix less the identity, accurate however small the rotation is.
  Matrix3 turn() const;
};

/// A block as drawn. Its own axes start parallel to the world's.
///
/// Poses, velocities, loads and motions are counted by *mover*: first the bodies, then the nodes of
/// the meshed ones. A node only translates, and its body's own entry sums up its nodes.
struct Body {
  std::string name;
  std::shared_ptr<const Shape> shape;
  Vector3 centre = Vector3::Zero();  ///< of mass
  double density = 0;
  Dofs fixed;  ///< of a meshed body, what all its nodes hold
  Vector6 initial_velocity = Vector6::Zero();

  std::shared_ptr<const Solid> solid;  ///< null for a rigid block
  std::vector<Dofs> fixed_nodes;       ///< what each node holds besides; may be empty
  int first_node = 0;                  ///< among the movers

  double mass() const { return density * shape->volume; }

  /// About the centre, along the world's axes.
  Matrix3 inertia(const Pose& pose) const;

  int node_count() const { return solid ? solid->node_count() : 0; }

  /// About how far apart its nodes are, which is infinite in a rigid block.
  double node_spacing() const;

  /// About how stiffly the elements of a meshed body hold one node, in N/m.
  double node_stiffness() const;

  /// Its nodes' part of a list of all the movers.
  template <class Entry>
  std::span<Entry> nodes_in(std::span<Entry> movers) const {
    return movers.subspan(first_node, node_count());
  }
};

/// Gives each meshed body its `first_node`. Call it once all the bodies are known.
void number_nodes(std::span<Body> bodies);

double kinetic_energy(const Body& body, const Pose& pose, const Vector6& velocity);

/// A bound on how far any point of a body moves.
double travel(const Body& body, const Pose& from, const Pose& to);
double travel(const Body& body, const Vector6& motion);

}  // namespace quoin
