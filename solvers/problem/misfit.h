#pragma once

#include <vector>

#include "solvers/problem/problem.h"

namespace quoin {

/// What a solution leaves unmet, in N. One pass over the rows serves both the residual and Newton.
class Misfit {
 public:
  /// The problem's laws must agree with the solution's motions. With a `rounding`, the forces are
  /// held against the laws of respond_rounded().
  void find(const Problem& problem, const Solution& solution, double rounding = 0);

  /// The root mean square of the rows' errors and the movers' unbalance.
  double merit() const { return merit_; }

  std::vector<Vector3> row_errors;  ///< the law's force less the solution's
  std::vector<double> link_errors;  ///< the largest of each link's rows, as is the next
  std::vector<double> link_forces;
  std::vector<Vector6> sums;  ///< the load, and the contacts' and elements' forces on each mover
  std::vector<Vector6> unbalance;  ///< those less its inertia, along its free degrees of freedom

 private:
  /// Returns the sum of the squares of its errors.
  template <int D, class Respond>
  double find_in_link(const Problem& problem, const Solution& solution, int at,
                      const Respond& force_for);

  std::vector<LinkForce> totals_;
  double merit_ = 0;
};

}  // namespace quoin
