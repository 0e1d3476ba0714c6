// Highway compiles this file once for each instruction set, and picks one at run time.
#include <array>

#include "solvers/gauss_seidel/lanes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/gauss_seidel/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<double, lane_count> tag;
using Pack = hn::Vec<decltype(tag)>;
template <int N>
using Packs = std::array<Pack, N>;

/// The lanes that fit one vector, from `first` on.
struct Slice {
  HWY_INLINE Pack operator()(const Lanes& lanes) const { return hn::Load(tag, &lanes.lane[first]); }

  template <std::size_t N>
  HWY_INLINE Packs<N> operator()(const std::array<Lanes, N>& lanes) const {
    Packs<N> packs;
    for (std::size_t i = 0; i < N; ++i) packs[i] = (*this)(lanes[i]);
    return packs;
  }

  HWY_INLINE void store(Pack pack, Lanes& lanes) const { hn::Store(pack, tag, &lanes.lane[first]); }

  int first;
};

template <std::size_t N>
HWY_INLINE Pack dot(const std::array<Pack, N>& u, const std::array<Pack, N>& v) {
  Pack sum = u[0] * v[0];
  for (std::size_t i = 1; i < N; ++i) sum = hn::MulAdd(u[i], v[i], sum);
  return sum;
}

HWY_INLINE Packs<1> cross(const Packs<2>& u, const Packs<2>& v) {
  return {hn::MulSub(u[0], v[1], u[1] * v[0])};
}

HWY_INLINE Packs<3> cross(const Packs<3>& u, const Packs<3>& v) {
  return {hn::MulSub(u[1], v[2], u[2] * v[1]), hn::MulSub(u[2], v[0], u[0] * v[2]),
          hn::MulSub(u[0], v[1], u[1] * v[0])};
}

HWY_INLINE Packs<2> cross(const Packs<1>& turn, const Packs<2>& arm) {
  return {hn::Neg(turn[0] * arm[1]), turn[0] * arm[0]};
}

/// One end of the joints. Its motion stays in registers while their rows are solved.
template <int D>
class End {
 public:
  HWY_INLINE End(const SweepData<D>& data, const BodyLanes<D>& bodies, Slice slice)
      : bodies_(bodies), slice_(slice) {
    for (int i = 0; i < D; ++i) shift_[i] = gather(data, i);
    for (int i = 0; i < turn_count<D>; ++i) turn_[i] = gather(data, D + i);
  }

  HWY_INLINE Packs<D> motion_at(const Packs<D>& arm) const {
    Packs<D> motion = cross(turn_, arm);
    for (int i = 0; i < D; ++i) motion[i] += shift_[i];
    return motion;
  }

  HWY_INLINE void push(const Packs<D>& force, const Packs<D>& arm) {
    for (int i = 0; i < D; ++i) {
      shift_[i] = hn::MulAdd(slice_(bodies_.linear_mobility[i]), force[i], shift_[i]);
    }
    const Packs<turn_count<D>> moment = cross(arm, force);
    for (int i = 0; i < turn_count<D>; ++i) {
      turn_[i] += dot(slice_(bodies_.angular_mobility[i]), moment);
    }
  }

  HWY_INLINE void write(SweepData<D>& data) const {
    std::array<Lanes, dof_count<D>> motion;
    for (int i = 0; i < D; ++i) slice_.store(shift_[i], motion[i]);
    for (int i = 0; i < turn_count<D>; ++i) slice_.store(turn_[i], motion[D + i]);
    for (int lane = slice_.first; lane < slice_.first + width; ++lane) {
      const int body = bodies_.target[lane];
      if (body < 0) continue;
      for (int i = 0; i < dof_count<D>; ++i) data.motions[body][i] = motion[i][lane];
    }
  }

  static constexpr int width = static_cast<int>(hn::MaxLanes(tag));

 private:
  HWY_INLINE Pack gather(const SweepData<D>& data, int dof) const {
    Lanes values;
    for (int lane = 0; lane < width; ++lane) {
      values[lane] = data.motions[bodies_.source[slice_.first + lane]][dof];
    }
    return hn::Load(tag, values.lane.data());
  }

  const BodyLanes<D>& bodies_;
  Slice slice_;
  Packs<D> shift_;
  Packs<turn_count<D>> turn_;
};

/// One row between two ends: the normal part first, then the shear with the new pressure.
template <int D>
class RowSolver {
 public:
  HWY_INLINE RowSolver(RowLanes<D>& row, const Batch<D>& batch, End<D>& a, End<D>& b, Slice slice)
      : row_(row), a_(a), b_(b), at_(slice), arm_a_(slice(row.arm_a)) {
    for (int i = 0; i < D; ++i) arm_b_[i] = arm_a_[i] - slice(batch.a_to_b[i]);
  }

  /// Returns the pressure.
  HWY_INLINE Pack solve_normal() {
    const Packs<D> normal = at_(row_.axes[0]);
    const Pack before = at_(row_.force[0]);
    const Pack opening =
        dot(normal, relative_motion()) + hn::MulAdd(at_(row_.normal_mobility), before, at_(row_.gap));
    const Pack gain =
        hn::IfThenElse(opening > hn::Zero(tag), at_(row_.tension_gain), at_(row_.compression_gain));
    const Pack after = hn::Max(opening * gain, hn::Neg(at_(row_.cap)));
    at_.store(after, row_.force[0]);

    Packs<D> change;
    for (int i = 0; i < D; ++i) change[i] = normal[i] * (after - before);
    apply(change);
    return hn::Max(hn::Neg(after), hn::Zero(tag));
  }

  HWY_INLINE void solve_shear(Pack pressure) {
    const Packs<D> motion = relative_motion();
    const Pack relief = at_(row_.relief);
    Packs<D - 1> free_slip;
    Packs<D - 1> slider;
    for (int k = 0; k < D - 1; ++k) {
      free_slip[k] = relief * hn::MulAdd(at_(row_.shear_mobility), at_(row_.force[k + 1]),
                                         dot(at_(row_.axes[k + 1]), motion));
      slider[k] = at_(row_.slider_gain) * (free_slip[k] + at_(row_.stretch[k]));
    }
    limit(slider, hn::MulAdd(at_(row_.friction), pressure, at_(row_.cohesion)));

    Packs<D> change;
    change.fill(hn::Zero(tag));
    for (int k = 0; k < D - 1; ++k) {
      const Pack after = hn::MulAdd(at_(row_.shear_stiffness), free_slip[k], relief * slider[k]);
      const Pack step = after - at_(row_.force[k + 1]);
      at_.store(after, row_.force[k + 1]);
      for (int i = 0; i < D; ++i) change[i] = hn::MulAdd(at_(row_.axes[k + 1][i]), step, change[i]);
    }
    apply(change);
  }

 private:
  static HWY_INLINE void limit(Packs<D - 1>& slider, Pack bound) {
    if constexpr (D == 2) {
      slider[0] = hn::Min(hn::Max(slider[0], hn::Neg(bound)), bound);
    } else {
      const Pack squared = dot(slider, slider);
      const auto slides = squared > bound * bound;
      const Pack share = hn::IfThenElse(slides, bound / hn::Sqrt(squared), hn::Set(tag, 1));
      for (Pack& component : slider) component *= share;
    }
  }

  HWY_INLINE Packs<D> relative_motion() const {
    Packs<D> motion = b_.motion_at(arm_b_);
    const Packs<D> of_a = a_.motion_at(arm_a_);
    for (int i = 0; i < D; ++i) motion[i] -= of_a[i];
    return motion;
  }

  HWY_INLINE void apply(Packs<D> force) {
    a_.push(force, arm_a_);
    for (Pack& component : force) component = hn::Neg(component);
    b_.push(force, arm_b_);
  }

  RowLanes<D>& row_;
  End<D>& a_;
  End<D>& b_;
  Slice at_;
  Packs<D> arm_a_;
  Packs<D> arm_b_;
};

template <int D>
HWY_INLINE void sweep(SweepData<D>& data, int first, int last) {
  for (int index = first; index < last; ++index) {
    const Batch<D>& batch = data.batches[index];
    for (Slice slice{0}; slice.first < lane_count; slice.first += End<D>::width) {
      End<D> a(data, batch.a, slice);
      End<D> b(data, batch.b, slice);
      for (int row = batch.first_row; row < batch.first_row + batch.row_count; ++row) {
        RowSolver<D> solver(data.rows[row], batch, a, b, slice);
        solver.solve_shear(solver.solve_normal());
      }
      a.write(data);
      b.write(data);
    }
  }
}

void sweep_2d(SweepData<2>& data, int first, int last) { sweep(data, first, last); }
void sweep_3d(SweepData<3>& data, int first, int last) { sweep(data, first, last); }

}  // namespace
}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quoin {

HWY_EXPORT(sweep_2d);
HWY_EXPORT(sweep_3d);

void sweep_batches(SweepData<2>& data, int first, int last) {
  HWY_DYNAMIC_DISPATCH(sweep_2d)(data, first, last);
}

void sweep_batches(SweepData<3>& data, int first, int last) {
  HWY_DYNAMIC_DISPATCH(sweep_3d)(data, first, last);
}

}  // namespace quoin
#endif
