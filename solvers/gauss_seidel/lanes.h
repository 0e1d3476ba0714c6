#pragma once

#include <array>
#include <vector>

namespace quoin {

/// Joints are swept eight at a time whatever the processor's vectors hold, so that the order of the
/// sweep never depends on the machine.
inline constexpr int lane_count = 8;

struct alignas(64) Lanes {
  std::array<double, lane_count> lane;

  double& operator[](int i) { return lane[i]; }
  double operator[](int i) const { return lane[i]; }
};

/// The rotations of a body in D dimensions, and all its degrees of freedom.
template <int D>
inline constexpr int turn_count = D == 2 ? 1 : 3;
template <int D>
inline constexpr int dof_count = D + turn_count<D>;

template <int D>
using BodyMotion = std::array<double, dof_count<D>>;

/// One row from each of eight joints. An unused lane holds zeros, and then does nothing.
template <int D>
struct RowLanes {
  std::array<std::array<Lanes, D>, D> axes;
  std::array<Lanes, D> arm_a;
  Lanes normal_mobility;
  Lanes shear_mobility;
  std::array<Lanes, D - 1> coupling;  ///< the slip per unit normal force

  // The row's law, solved in series with these mobilities. See respond().
  Lanes gap;
  Lanes tension_gain;
  Lanes compression_gain;
  Lanes cap;
  Lanes shear_stiffness;
  Lanes relief;
  std::array<Lanes, D - 1> stretch;
  Lanes slider_gain;
  Lanes friction;
  Lanes cohesion;

  std::array<Lanes, D> force;       ///< less the preload
  std::array<Lanes, D> last_force;  ///< one sweep earlier
};

/// One end of eight joints.
template <int D>
struct BodyLanes {
  std::array<int, lane_count> source;  ///< where to read each body's motion
  std::array<int, lane_count> target;  ///< where to write it, or -1 for a body that cannot move
  std::array<Lanes, D> linear_mobility;
  std::array<std::array<Lanes, turn_count<D>>, turn_count<D>> angular_mobility;
};

/// Eight joints that share no moving body.
template <int D>
struct Batch {
  BodyLanes<D> a;
  BodyLanes<D> b;
  std::array<Lanes, D> a_to_b;  ///< from centre to centre
  int first_row;
  int row_count;
};

template <int D>
struct SweepData {
  std::vector<BodyMotion<D>> motions;
  std::vector<Batch<D>> batches;
  std::vector<RowLanes<D>> rows;
  std::vector<Lanes> changes;  ///< for each batch, the energy of what the last sweep changed

  /// A sweep starts from each force plus this share of its last change. The motions must match.
  double momentum = 0;
};

/// Solves every row of the batches [first, last) once, with the widest vectors of this processor.
void sweep_batches(SweepData<2>& data, int first, int last);
void sweep_batches(SweepData<3>& data, int first, int last);

}  // namespace quoin
