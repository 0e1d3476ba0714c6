#pragma once

#include <memory>

#include "solvers/problem/problem.h"

namespace quoin {

/// A row's law, linearised: the change in its force is `stiffness` times the change in its relative
/// motion, in world axes, plus `correction`.
struct RowTangent {
  Matrix3 stiffness = Matrix3::Zero();
  Vector3 correction = Vector3::Zero();

  template <int D>
  Vector3 force_for(const VectorIn<D>& motion) const {
    return in_space<D>(stiffness.topLeftCorner<D, D>().lazyProduct(motion) + correction.head<D>());
  }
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

  /// The same, but factors that would take much memory are worked out twice rather than kept.
  virtual void solve_frugally(const Problem& problem, std::span<const RowTangent> tangents,
                              std::span<const Vector6> unbalance, std::vector<Vector6>& change) {
    solve(problem, tangents, unbalance, 0, change);
  }

  /// Whether it has kept the last solve's factors, for a problem with the same links.
  virtual bool has_factors() const { return false; }
  /// Solves with those. Only the tangents' corrections may have changed.
  virtual void solve_again(const Problem& problem, std::span<const RowTangent> tangents,
                           std::span<const Vector6> unbalance, std::vector<Vector6>& change) {
    solve(problem, tangents, unbalance, 0, change);
  }
};

}  // namespace quoin
