#pragma once

#include <Eigen/Geometry>
#include <bitset>
#include <memory>
#include <string>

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

  /// Translates by the first three entries, and turns about the centre by the last three.
  void move(const Vector6& motion);

  /// The rotation matrix less the identity, accurate however small the rotation is.
  Matrix3 turn() const;
};

/// A rigid block as drawn. Its own axes start parallel to the world's.
struct Body {
  std::string name;
  std::shared_ptr<const Shape> shape;
  Vector3 centre = Vector3::Zero();  ///< of mass
  double density = 0;
  Dofs fixed;
  Vector6 initial_velocity = Vector6::Zero();

  double mass() const { return density * shape->volume; }

  /// About the centre, along the world's axes.
  Matrix3 inertia(const Pose& pose) const;
};

double kinetic_energy(const Body& body, const Pose& pose, const Vector6& velocity);

/// A bound on how far any point of a body moves.
double travel(const Body& body, const Pose& from, const Pose& to);
double travel(const Body& body, const Vector6& motion);

}  // namespace quoin
