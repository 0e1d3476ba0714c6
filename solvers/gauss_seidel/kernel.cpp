// Highway compiles this file once for each instruction set, and picks one at run time.
#include <span>
#include <utility>

#include "solvers/gauss_seidel/lanes.h"

// Each set takes long to compile, and AVX-512 would leave no second slice to overlap with.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/gauss_seidel/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "solvers/gauss_seidel/packs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {
namespace {

/// One end of some joints. Its motion stays in registers while their rows are solved.
template <int D, class Real>
class End {
 public:
  using Vector = Packs<Real, D>;

  /// At rest.
  HWY_INLINE End(const BodyLanes<D, Real>& bodies, Slice<Real> at) : bodies_(bodies), at_(at) {
    for (int i = 0; i < dof_count<D>; ++i) dof(i) = hn::Zero(Tag<Real>());
  }

  HWY_INLINE void read(const BodyMotion<D, Real>* motions) {
#pragma GCC unroll 6
    for (int first = 0; first < dof_count<D>; first += side) {
      Packs<Real, side> square;
      for (int i = 0; i < side; ++i) {
        square[i] = read_pieces(Tag<Real>(), motions, &bodies_.body[at_.first + i], first);
      }
      transpose(square);
      for (int i = 0; i < side && first + i < dof_count<D>; ++i) dof(first + i) = square[i];
    }
  }

  HWY_INLINE void write(BodyMotion<D, Real>* motions) {
#pragma GCC unroll 6
    for (int first = 0; first < dof_count<D>; first += side) {
      Packs<Real, side> square;
      for (int i = 0; i < side; ++i) {
        square[i] = first + i < dof_count<D> ? dof(first + i) : hn::Zero(Tag<Real>());
      }
      transpose(square);
#pragma GCC unroll 4
      for (int i = 0; i < side; ++i) {
        write_pieces(square[i], Tag<Real>(), motions, &bodies_.body[at_.first + i], first);
      }
    }
  }

  HWY_INLINE Vector motion_at(const Vector& arm) const { return swung(shift_, turn_, arm); }

  template <int sign>
  HWY_INLINE void push(const Vector& force, const Vector& arm) {
    const auto add = [](Pack<Real> mobility, Pack<Real> load, Pack<Real>& motion) HWY_ATTR {
      motion =
          sign > 0 ? hn::MulAdd(mobility, load, motion) : hn::NegMulAdd(mobility, load, motion);
    };
    for (int i = 0; i < D; ++i) add(at_(bodies_.linear_mobility[i]), force[i], shift_[i]);
    const Packs<Real, turn_count<D>> moment = cross(arm, force);
    for (int i = 0; i < turn_count<D>; ++i) {
      for (int j = 0; j < turn_count<D>; ++j) {
        const int entry = std::max(i, j) * (std::max(i, j) + 1) / 2 + std::min(i, j);
        add(at_(bodies_.angular_mobility[entry]), moment[j], turn_[i]);
      }
    }
  }

 private:
  static constexpr int side = piece<Real>;

  HWY_INLINE Pack<Real>& dof(int i) { return i < D ? shift_[i] : turn_[i - D]; }

  const BodyLanes<D, Real>& bodies_;
  Slice<Real> at_;
  Vector shift_;
  Packs<Real, turn_count<D>> turn_;
};

/// The joints of a batch that fit one vector.
template <int D, class Real>
class Joints {
 public:
  using Value = Pack<Real>;
  using Vector = Packs<Real, D>;
  using Row = RowLanes<D, Real>;

  HWY_INLINE Joints(const Batch<D, Real>& batch, int first_lane)
      : batch_(batch), at_{first_lane}, a_(batch.a, at_), b_(batch.b, at_) {}

  HWY_INLINE void read(const BodyMotion<D, Real>* motions) {
    a_.read(motions);
    b_.read(motions);
  }

  HWY_INLINE void write(BodyMotion<D, Real>* motions) {
    a_.write(motions);
    b_.write(motions);
  }

  /// The motion of b relative to a.
  HWY_INLINE Vector motion(const Row& row) const {
    const Vector arm = at_(row.arm_a);
    return difference(b_.motion_at(difference(arm, at_(batch_.a_to_b))), a_.motion_at(arm));
  }

  /// Takes a force on a, along the world's axes.
  HWY_INLINE void push(const Row& row, const Vector& force) {
    const Vector arm = at_(row.arm_a);
    a_.template push<1>(force, arm);
    b_.template push<-1>(force, difference(arm, at_(batch_.a_to_b)));
  }

  /// Renews a row's force and moves its bodies to match. Returns the energy of that change.
  template <bool is_dry>
  HWY_INLINE Value visit(Row& row, const BondLanes<Real>* bond, Value momentum) {
    Vector before;
    for (int i = 0; i < D; ++i)
      before[i] = hn::MulAdd(momentum, at_(row.trend[i]), at_(row.force[i]));
    const Vector after = solve<is_dry>(row, bond, before);

    // Taken from small numbers only, or the motions would drift away from the forces.
    Vector change;
    for (int i = 0; i < D; ++i) {
      const Value trend = after[i] - at_(row.force[i]);
      change[i] = hn::NegMulAdd(momentum, at_(row.trend[i]), trend);
      at_.store(trend, row.trend[i]);
      at_.store(after[i], row.force[i]);
    }
    Vector force;
    for (int i = 0; i < D; ++i) {
      force[i] = at_(row.axes[0][i]) * change[0];
      for (int k = 1; k < D; ++k) force[i] = hn::MulAdd(at_(row.axes[k][i]), change[k], force[i]);
    }
    push(row, force);
    return at_(row.normal_mobility) * dot(change, change);
  }

 private:
  /// The force that obeys a row's law, given the motion under the force `before`: the normal part
  /// first, then the shear with the new pressure.
  template <bool is_dry>
  HWY_INLINE Vector solve(const Row& row, const BondLanes<Real>* bond, const Vector& before) const {
    const Value zero = hn::Zero(Tag<Real>());
    const Vector moved = motion(row);
    const Value opening = add_dot(hn::MulAdd(at_(row.normal_mobility), before[0], at_(row.gap)),
                                  at_(row.axes[0]), moved);
    Vector force;
    Value bound;
    if constexpr (is_dry) {
      force[0] = hn::Min(opening * at_(row.compression_gain), zero);
      bound = hn::NegMulAdd(at_(row.friction), force[0], zero);
    } else {
      const Value gain =
          hn::IfThenElse(opening > zero, at_(bond->tension_gain), at_(row.compression_gain));
      force[0] = hn::Max(opening * gain, hn::Neg(at_(bond->cap)));
      bound = hn::NegMulAdd(at_(row.friction), hn::Min(force[0], zero), at_(bond->cohesion));
    }

    Packs<Real, D - 1> slip;
    Packs<Real, D - 1> slider;
    for (int k = 0; k < D - 1; ++k) {
      slip[k] = add_dot(at_(row.shear_mobility) * before[k + 1], at_(row.axes[k + 1]), moved);
      slip[k] = hn::NegMulAdd(at_(row.coupling[k]), force[0] - before[0], slip[k]);
      if constexpr (!is_dry) slip[k] *= at_(bond->relief);
      slider[k] = at_(row.slider_gain) * (slip[k] + at_(row.stretch[k]));
    }
    shorten(slider, bound);
    for (int k = 0; k < D - 1; ++k) {
      force[k + 1] =
          is_dry ? slider[k]
                 : hn::MulAdd(at_(bond->shear_stiffness), slip[k], at_(bond->relief) * slider[k]);
    }
    return force;
  }

  static HWY_INLINE void shorten(Packs<Real, D - 1>& slider, Value bound) {
    if constexpr (D == 2) {
      slider[0] = hn::Min(hn::Max(slider[0], hn::Neg(bound)), bound);
    } else {
      const Value length = hn::Sqrt(dot(slider, slider));
      const Value share = hn::IfThenElse(length > bound, bound / length, hn::Set(Tag<Real>(), 1));
      for (Value& component : slider) component *= share;
    }
  }

  const Batch<D, Real>& batch_;
  Slice<Real> at_;
  End<D, Real> a_;
  End<D, Real> b_;
};

template <int D, class Real>
void find_row_gains(const Batch<D, Real>& batch, RowLanes<D, Real>& row, BondLanes<Real>* bond,
                    Slice<Real> at) {
  using Value = Pack<Real>;
  const Value one = hn::Set(Tag<Real>(), 1);
  std::array<Packs<Real, D>, D> w;
  for (int i = 0; i < D; ++i) {
    Joints<D, Real> joints(batch, at.first);
    joints.push(row, at(row.axes[i]));
    for (int j = 0; j < D; ++j) w[i][j] = hn::Neg(dot(at(row.axes[j]), joints.motion(row)));
  }
  // Both tangents must share one mobility, or friction would not oppose the slip. The larger
  // eigenvalue never overshoots. It is found without squaring a mobility, which could underflow.
  const Value least = at(row.normal_mobility);
  const Value normal = hn::Max(w[0][0], least);
  Value shear = hn::Max(w[1][1], least);
  if constexpr (D == 3) {
    const Value half = hn::Set(Tag<Real>(), 0.5);
    const Value mean = hn::Max(half * (w[1][1] + w[2][2]), least);
    const Packs<Real, 2> spread{half * (w[1][1] - w[2][2]) / mean, w[1][2] / mean};
    shear = hn::MulAdd(mean, hn::Sqrt(dot(spread, spread)), mean);
  }
  at.store(normal, row.normal_mobility);
  at.store(shear, row.shear_mobility);
  for (int k = 1; k < D; ++k) at.store(w[0][k], row.coupling[k - 1]);

  at.store(one / (normal + at(row.compression_gain)), row.compression_gain);
  if (bond != nullptr) {
    at.store(one / (normal + at(bond->tension_gain)), bond->tension_gain);
    at.store(one / hn::MulAdd(shear, at(bond->shear_stiffness), one), bond->relief);
    shear *= at(bond->relief);
  }
  at.store(one / (shear + at(row.slider_gain)), row.slider_gain);
}

template <int D, class Real>
void find_batch_gains(SweepData<D, Real>& data, int index) {
  const Batch<D, Real>& batch = data.batches[index];
  for (int row = batch.first_row; row < batch.first_row + batch.row_count; ++row) {
    for (int first = 0; first < lane_count<Real>; first += width<Real>) {
      find_row_gains(batch, data.rows[row], batch.is_dry ? nullptr : &data.bonds[row],
                     Slice<Real>{first});
    }
  }
}

/// A row's update is one long chain of dependent operations, and so is a joint's. So two slices of
/// a batch take turns row by row, and the processor overlaps them.
template <bool is_dry, int D, class Real, int... slice>
HWY_INLINE Pack<Real> sweep_slices(SweepData<D, Real>& data, const Batch<D, Real>& batch,
                                   int first_lane, Pack<Real> momentum,
                                   std::integer_sequence<int, slice...> /*slices*/) {
  BodyMotion<D, Real>* const motions = data.motions.data();
  RowLanes<D, Real>* const rows = &data.rows[batch.first_row];
  const BondLanes<Real>* const bonds = is_dry ? nullptr : &data.bonds[batch.first_row];
  std::array<Joints<D, Real>, sizeof...(slice)> joints{
      Joints<D, Real>(batch, first_lane + slice * width<Real>)...};
  (joints[slice].read(motions), ...);
  Pack<Real> energy = hn::Zero(Tag<Real>());
  for (int k = 0, count = batch.row_count; k < count; ++k) {
    ((energy +=
      joints[slice].template visit<is_dry>(rows[k], is_dry ? nullptr : bonds + k, momentum)),
     ...);
  }
  (joints[slice].write(motions), ...);
  return energy;
}

template <int D, class Real>
double sweep(SweepData<D, Real>& data, int first, int end, double share) {
  constexpr int together = width < Real >> 1 && width<Real> < lane_count<Real> ? 2 : 1;
  constexpr std::make_integer_sequence<int, together> slices;
  const Pack<Real> momentum = hn::Set(Tag<Real>(), static_cast<Real>(share));
  Pack<Real> energy = hn::Zero(Tag<Real>());
  for (const Batch<D, Real>& batch : std::span(data.batches).subspan(first, end - first)) {
    for (int lane = 0; lane < lane_count<Real>; lane += together * width<Real>) {
      energy += batch.is_dry ? sweep_slices<true>(data, batch, lane, momentum, slices)
                             : sweep_slices<false>(data, batch, lane, momentum, slices);
    }
  }
  return hn::GetLane(hn::SumOfLanes(Tag<Real>(), energy));
}

}  // namespace

// Highway cannot dispatch a template, so these take any of the four kinds of data.
void find_any_gains(AnySweepData data, int batch) {
  std::visit([&](auto* known) { find_batch_gains(*known, batch); }, data);
}

double sweep_any(AnySweepData data, int first, int end, double momentum) {
  return std::visit([&](auto* known) { return sweep(*known, first, end, momentum); }, data);
}

}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quoin {

HWY_EXPORT(find_any_gains);
HWY_EXPORT(sweep_any);

void find_gains(AnySweepData data, int batch) { HWY_DYNAMIC_DISPATCH(find_any_gains)(data, batch); }

double sweep_batches(AnySweepData data, int first, int end, double momentum) {
  return HWY_DYNAMIC_DISPATCH(sweep_any)(data, first, end, momentum);
}

}  // namespace quoin
#endif
