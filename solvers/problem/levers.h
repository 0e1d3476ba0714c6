#pragma once

#include <Eigen/Geometry>

#include "contact_laws/algebra.h"
#include "solvers/problem/dimension.h"

namespace quoin {

template <int D>
using VectorIn = Eigen::Matrix<double, D, 1>;
template <int D>
using MatrixIn = Eigen::Matrix<double, D, D>;
/// A turn or a moment, which in 2D has only its part about z.
template <int D>
using TurnIn = VectorIn<turn_count<D>>;

template <int D>
Vector3 in_space(const VectorIn<D>& vector) {
  return {vector[0], vector[1], D == 2 ? 0 : vector[D - 1]};
}

/// How far a turn takes the end of an arm.
template <int D>
VectorIn<D> swing_of(const TurnIn<D>& turn, const Vector3& arm) {
  if constexpr (D == 2) {
    return {-turn[0] * arm.y(), turn[0] * arm.x()};
  } else {
    return turn.cross(arm);
  }
}

template <int D>
TurnIn<D> moment_of(const Vector3& arm, const VectorIn<D>& force) {
  if constexpr (D == 2) {
    return TurnIn<2>(arm.x() * force.y() - arm.y() * force.x());
  } else {
    return arm.cross(force);
  }
}

}  // namespace quoin
