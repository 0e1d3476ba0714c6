#pragma once

#include <memory>

#include "solvers/problem/problem.h"

namespace quoin {

/// A row's law, linearised: the change in its force is `stiffness` times the change in its relative
/// motion, in world axes, plus `correction`.
struct RowTangent {
  Matrix3 stiffness;
  Vector3 correction;
};

/// The linear system of one Newton step, condensed onto the bodies' motions.
class NewtonSystem {
 public:
  static std::unique_ptr<NewtonSystem> make(int dimension);

  NewtonSystem() = default;
  NewtonSystem(const NewtonSystem&) = delete;
  NewtonSystem& operator=(const NewtonSystem&) = delete;
  virtual ~NewtonSystem() = default;

  /// Orders the unknowns, and returns the multiplications in one factorisation.
  virtual double analyse(const Problem& problem) = 0;

  /// Finds the change of the motions that removes each body's `unbalance`. A solve that iterates
  /// may leave as much as `tolerance` of it.
  virtual void solve(const Problem& problem, std::span<const RowTangent> tangents,
                     std::span<const Vector6> unbalance, double tolerance,
                     std::vector<Vector6>& change) = 0;
};

}  // namespace quoin
