#pragma once

#include <vector>

namespace quoin {

/// Entries at the same place add up.
struct MatrixEntry {
  int row;
  int column;
  double value;
};

/// A frictional contact problem as FCLIB states it (Acary, Brémond and Huber 2018). Each contact's
/// reaction r and velocity u, normal first, obey Signorini and Coulomb, and
///
///     u = W r + q                          in a local problem
///     u = Hᵀ v + w  and  M v = H r + f     in a global one
struct FrictionProblem {
  int dimension = 3;
  bool is_global = false;
  std::vector<double> friction;       ///< μ, for each contact
  std::vector<double> free_velocity;  ///< q or w

  std::vector<MatrixEntry> delassus;  ///< W

  std::vector<MatrixEntry> mass;      ///< M
  std::vector<MatrixEntry> jacobian;  ///< H
  std::vector<double> load;           ///< f
};

}  // namespace quoin
