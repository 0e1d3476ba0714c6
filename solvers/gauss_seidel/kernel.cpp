// Highway compiles this file once for each instruction set, and picks one at run time.
#include <array>
#include <span>
#include <utility>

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
constexpr int width = static_cast<int>(hn::MaxLanes(tag));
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
  HWY_INLINE End(std::span<const BodyMotion<D>> motions, const BodyLanes<D>& bodies, Slice slice)
      : bodies_(bodies), slice_(slice) {
    for (int i = 0; i < D; ++i) shift_[i] = gather(motions, i);
    for (int i = 0; i < turn_count<D>; ++i) turn_[i] = gather(motions, D + i);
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

  HWY_INLINE void write(std::span<BodyMotion<D>> motions) const {
    std::array<Lanes, dof_count<D>> motion;
    for (int i = 0; i < D; ++i) slice_.store(shift_[i], motion[i]);
    for (int i = 0; i < turn_count<D>; ++i) slice_.store(turn_[i], motion[D + i]);
    for (int lane = slice_.first; lane < slice_.first + width; ++lane) {
      const int body = bodies_.target[lane];
      if (body < 0) continue;
      for (int i = 0; i < dof_count<D>; ++i) motions[body][i] = motion[i][lane];
    }
  }

 private:
  HWY_INLINE Pack gather(std::span<const BodyMotion<D>> motions, int dof) const {
    Lanes values;
    for (int lane = 0; lane < width; ++lane) {
      values[lane] = motions[bodies_.source[slice_.first + lane]][dof];
    }
    return hn::Load(tag, values.lane.data());
  }

  const BodyLanes<D>& bodies_;
  Slice slice_;
  Packs<D> shift_;
  Packs<turn_count<D>> turn_;
};

template <int N>
HWY_INLINE void shorten(Packs<N>& slider, Pack bound) {
  if constexpr (N == 1) {
    slider[0] = hn::Min(hn::Max(slider[0], hn::Neg(bound)), bound);
  } else {
    const Pack squared = dot(slider, slider);
    const auto slides = squared > bound * bound;
    if (hn::AllFalse(tag, slides)) return;
    const Pack share = hn::IfThenElse(slides, bound / hn::Sqrt(squared), hn::Set(tag, 1));
    for (Pack& component : slider) component *= share;
  }
}

template <int D>
HWY_INLINE Packs<D> difference(Packs<D> u, const Packs<D>& v) {
  for (int i = 0; i < D; ++i) u[i] -= v[i];
  return u;
}

/// The force that obeys a row's law, given the relative motion under the force `before`: the normal
/// part first, then the shear with the new pressure.
template <int D>
HWY_INLINE Packs<D> solve_row(const RowLanes<D>& row, const Packs<D>& motion,
                              const Packs<D>& before, Slice at) {
  const Pack opening =
      dot(at(row.axes[0]), motion) + hn::MulAdd(at(row.normal_mobility), before[0], at(row.gap));
  const Pack gain =
      hn::IfThenElse(opening > hn::Zero(tag), at(row.tension_gain), at(row.compression_gain));
  Packs<D> force;
  force[0] = hn::Max(opening * gain, hn::Neg(at(row.cap)));

  const Pack relief = at(row.relief);
  Packs<D - 1> free_slip;
  Packs<D - 1> slider;
  for (int k = 0; k < D - 1; ++k) {
    const Pack slip =
        hn::MulAdd(at(row.shear_mobility), before[k + 1], dot(at(row.axes[k + 1]), motion));
    free_slip[k] = relief * hn::NegMulAdd(at(row.coupling[k]), force[0] - before[0], slip);
    slider[k] = at(row.slider_gain) * (free_slip[k] + at(row.stretch[k]));
  }
  const Pack pressure = hn::Max(hn::Neg(force[0]), hn::Zero(tag));
  shorten<D - 1>(slider, hn::MulAdd(at(row.friction), pressure, at(row.cohesion)));
  for (int k = 0; k < D - 1; ++k) {
    force[k + 1] = hn::MulAdd(at(row.shear_stiffness), free_slip[k], relief * slider[k]);
  }
  return force;
}

/// Renews a row's force and moves its bodies to match. Returns the energy of that change.
template <int D>
HWY_INLINE Pack visit(RowLanes<D>& row, const Packs<D>& a_to_b, End<D>& a, End<D>& b, Pack momentum,
                      Slice at) {
  Packs<D> before = at(row.force);
  for (int i = 0; i < D; ++i) {
    const Pack trend = before[i] - at(row.last_force[i]);
    at.store(before[i], row.last_force[i]);
    before[i] = hn::MulAdd(momentum, trend, before[i]);
  }
  const Packs<D> arm_a = at(row.arm_a);
  const Packs<D> arm_b = difference<D>(arm_a, a_to_b);
  const Packs<D> after =
      solve_row<D>(row, difference<D>(b.motion_at(arm_b), a.motion_at(arm_a)), before, at);
  for (int i = 0; i < D; ++i) at.store(after[i], row.force[i]);

  const Packs<D> change = difference<D>(after, before);
  Packs<D> push;
  for (int i = 0; i < D; ++i) {
    push[i] = at(row.axes[0][i]) * change[0];
    for (int k = 1; k < D; ++k) push[i] = hn::MulAdd(at(row.axes[k][i]), change[k], push[i]);
  }
  a.push(push, arm_a);
  for (Pack& component : push) component = hn::Neg(component);
  b.push(push, arm_b);
  return at(row.normal_mobility) * dot(change, change);
}

/// A row's update is one long chain of dependent operations, and so is a joint's. So the slices of
/// a batch take turns row by row, and the processor overlaps them.
template <int D, int... slice>
HWY_INLINE void sweep(SweepData<D>& data, int first, int last,
                      std::integer_sequence<int, slice...> /*slices*/) {
  const Pack momentum = hn::Set(tag, data.momentum);
  const std::span<BodyMotion<D>> motions = data.motions;
  for (int index = first; index < last; ++index) {
    const Batch<D>& batch = data.batches[index];
    std::array a{End<D>(motions, batch.a, Slice{slice * width})...};
    std::array b{End<D>(motions, batch.b, Slice{slice * width})...};
    Packs<sizeof...(slice)> changes;
    changes.fill(hn::Zero(tag));
    for (RowLanes<D>& row : std::span(data.rows).subspan(batch.first_row, batch.row_count)) {
      ((changes[slice] += visit<D>(row, Slice{slice * width}(batch.a_to_b), a[slice], b[slice],
                                   momentum, Slice{slice * width})),
       ...);
    }
    (Slice{slice * width}.store(changes[slice], data.changes[index]), ...);
    (a[slice].write(motions), ...);
    (b[slice].write(motions), ...);
  }
}

constexpr std::make_integer_sequence<int, lane_count / width> slices;

void sweep_2d(SweepData<2>& data, int first, int last) { sweep(data, first, last, slices); }
void sweep_3d(SweepData<3>& data, int first, int last) { sweep(data, first, last, slices); }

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
