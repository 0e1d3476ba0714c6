#pragma once

#include <array>
#include <variant>
#include <vector>

#include "solvers/problem/dimension.h"

namespace quoin {

/// Joints are swept a cache line at a time, whatever the processor's vectors hold: eight in double
/// precision and sixteen in single.
template <class Real>
inline constexpr int lane_count = 64 / sizeof(Real);

template <class Real>
struct alignas(64) Lanes : std::array<Real, lane_count<Real>> {};

/// The lower triangle of a symmetric matrix, row by row.
template <class Real, int side>
using SymmetricLanes = std::array<Lanes<Real>, side*(side + 1) / 2>;

constexpr int symmetric_entry(int i, int j) {
  return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
}

/// How far a body has moved since the sweeps began. It is padded to whole vectors.
template <int D, class Real>
struct alignas(16) BodyMotion : std::array<Real, D == 2 ? 4 : 8> {};

/// One row from each joint of a batch. An unused lane has no axes, and then does nothing.
template <int D, class Real>
struct RowLanes {
  using Values = Lanes<Real>;

  std::array<std::array<Values, D>, D> axes;
  std::array<Values, D> arm;  ///< from the joint's first point
  Values normal_mobility;
  Values shear_mobility;
  std::array<Values, D - 1> coupling;  ///< the slip per unit normal force

  // The row's law, solved in series with these mobilities. See respond().
  Values gap;
  Values compression_gain;
  Values slider_gain;
  Values friction;
  std::array<Values, D - 1> stretch;

  std::array<Values, D> force;  ///< less the preload
  std::array<Values, D> trend;  ///< what the last sweep added to it
};

/// The parts of a row's law that a dry joint lacks. They are kept apart to spare the memory's time.
template <class Real>
struct BondLanes {
  Lanes<Real> tension_gain;
  Lanes<Real> cap;
  Lanes<Real> shear_stiffness;
  Lanes<Real> relief;
  Lanes<Real> cohesion;
};

/// One end of the joints of a batch.
template <int D, class Real>
struct BodyLanes {
  /// Among the motions. All that cannot move share a spare one, which is the batch's own.
  std::array<int, lane_count<Real>> body;
  std::array<Lanes<Real>, D> arm;  ///< from its centre to the joint's first point
  std::array<Lanes<Real>, D> linear_mobility;
  SymmetricLanes<Real, turn_count<D>> angular_mobility;
};

/// Joints that share no moving body.
template <int D, class Real>
struct Batch {
  BodyLanes<D, Real> a;
  BodyLanes<D, Real> b;
  SymmetricLanes<Real, dof_count<D>> mobility;  ///< of the two together, at the first point
  int first_row;
  int row_count;
  bool is_dry;
};

template <int D, class Real>
struct SweepData {
  std::vector<BodyMotion<D, Real>> motions;
  std::vector<Batch<D, Real>> batches;
  std::vector<RowLanes<D, Real>> rows;
  std::vector<BondLanes<Real>> bonds;  ///< for each row, unless all are dry
};

using AnySweepData = std::variant<SweepData<2, float>*, SweepData<3, float>*, SweepData<2, double>*,
                                  SweepData<3, double>*>;

/// Finishes a batch that has been loaded with compliances in the place of gains, and with the least
/// that a mobility may be in that of the normal one.
void find_gains(AnySweepData data, int batch);

/// Solves every row of some batches once. Each starts from its force plus `momentum` times its
/// trend, and the motions must match that. Returns the energy of what it changed.
double sweep_batches(AnySweepData data, int first, int end, double momentum);

}  // namespace quoin
