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

#include "solvers/gauss_seidel/screws-inl.h"

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {
namespace {

/// The joints of a batch that fit one vector, while their rows are solved in turn.
///
/// A row sees its joint's motion at the start, and what the rows before it have added to the
/// joint's force. The bodies move only after the last. Moving them after each row takes as much
/// arithmetic, and a third more loads and stores, which set the pace.
template <int D, class Real, bool is_dry>
class Joints {
 public:
  using Value = Pack<Real>;
  using Vector = Packs<Real, D>;
  using Row = RowLanes<D, Real>;

  /// A row's force, before friction bounds its slider.
  struct Trial {
    Value normal;
    Value bound;
    Packs<Real, D - 1> slip;
    Packs<Real, D - 1> slider;
  };

  HWY_INLINE Joints(const Batch<D, Real>& batch, int first_lane, const BodyMotion<D, Real>* motions,
                    Value momentum)
      : batch_(batch), at_{first_lane}, momentum_(momentum) {
    const auto a = End<D, Real>{batch.a, at_}.read(motions);
    const auto b = End<D, Real>{batch.b, at_}.read(motions);
    start_ = {difference(b.linear, a.linear), difference(b.angular, a.angular)};
  }

  /// The normal force that obeys the row's law, and then the shear with that pressure.
  template <bool is_first>
  HWY_INLINE Trial try_row(const Row& row, const BondLanes<Real>* bond) const {
    const Vector moved =
        is_first ? start_.linear : yielded(start_, batch_.mobility, at_, added_).at(at_(row.arm));
    Vector before;
    for (int i = 0; i < D; ++i)
      before[i] = hn::MulAdd(momentum_, at_(row.trend[i]), at_(row.force[i]));

    const Value zero = hn::Zero(Tag<Real>());
    const Value opening = add_dot(hn::MulAdd(at_(row.normal_mobility), before[0], at_(row.gap)),
                                  at_(row.axes[0]), moved);
    Trial trial;
    if constexpr (is_dry) {
      trial.normal = hn::Min(opening * at_(row.compression_gain), zero);
      trial.bound = hn::NegMulAdd(at_(row.friction), trial.normal, zero);
    } else {
      const Value gain =
          hn::IfThenElse(opening > zero, at_(bond->tension_gain), at_(row.compression_gain));
      trial.normal = hn::Max(opening * gain, hn::Neg(at_(bond->cap)));
      trial.bound =
          hn::NegMulAdd(at_(row.friction), hn::Min(trial.normal, zero), at_(bond->cohesion));
    }
    for (int k = 0; k < D - 1; ++k) {
      Value slip = add_dot(at_(row.shear_mobility) * before[k + 1], at_(row.axes[k + 1]), moved);
      slip = hn::NegMulAdd(at_(row.coupling[k]), trial.normal - before[0], slip);
      trial.slip[k] = is_dry ? slip : slip * at_(bond->relief);
      trial.slider[k] = at_(row.slider_gain) * (trial.slip[k] + at_(row.stretch[k]));
    }
    return trial;
  }

  static HWY_INLINE void bound_slider(Trial& trial) {
    auto& [normal, bound, slip, slider] = trial;
    if constexpr (D == 2) {
      slider[0] = hn::Min(hn::Max(slider[0], hn::Neg(bound)), bound);
    } else {
      const Value length = hn::Sqrt(dot(slider, slider));
      const Value share = hn::IfThenElse(length > bound, bound / length, hn::Set(Tag<Real>(), 1));
      for (Value& component : slider) component *= share;
    }
  }

  /// Gives the row its new force, and adds the energy of that change to `energy`.
  template <bool is_first>
  HWY_INLINE void settle(Row& row, const BondLanes<Real>* bond, const Trial& trial, Value& energy) {
    Vector after{trial.normal};
    for (int k = 0; k < D - 1; ++k) {
      after[k + 1] = is_dry ? trial.slider[k]
                            : hn::MulAdd(at_(bond->shear_stiffness), trial.slip[k],
                                         at_(bond->relief) * trial.slider[k]);
    }
    // Taken from small numbers only, or the motions would drift away from the forces.
    Vector change;
    for (int i = 0; i < D; ++i) {
      const Value trend = after[i] - at_(row.force[i]);
      change[i] = hn::NegMulAdd(momentum_, at_(row.trend[i]), trend);
      at_.store(trend, row.trend[i]);
      at_.store(after[i], row.force[i]);
    }
    energy = hn::MulAdd(at_(row.normal_mobility), dot(change, change), energy);

    Vector force;
    for (int i = 0; i < D; ++i) {
      force[i] = at_(row.axes[0][i]) * change[0];
      for (int k = 1; k < D; ++k) force[i] = hn::MulAdd(at_(row.axes[k][i]), change[k], force[i]);
    }
    if constexpr (is_first) {
      added_.linear = force;
    } else {
      for (int i = 0; i < D; ++i) added_.linear[i] += force[i];
      added_.angular = add_cross(added_.angular, at_(row.arm), force);
    }
  }

  HWY_INLINE void move_bodies(BodyMotion<D, Real>* motions) const {
    End<D, Real>{batch_.a, at_}.template push<1>(added_, motions);
    End<D, Real>{batch_.b, at_}.template push<-1>(added_, motions);
  }

 private:
  const Batch<D, Real>& batch_;
  Slice<Real> at_;
  Value momentum_;
  Screw<D, Real> start_;  ///< the motion of b relative to a
  Screw<D, Real> added_;  ///< to the force on a
};

template <int D, class Real>
void find_joint_mobility(Batch<D, Real>& batch, Slice<Real> at) {
  for (int j = 0; j < dof_count<D>; ++j) {
    Screw<D, Real> unit;
    unit[j] = hn::Set(Tag<Real>(), 1);
    const auto a = End<D, Real>{batch.a, at}.give_at_joint(unit);
    const auto b = End<D, Real>{batch.b, at}.give_at_joint(unit);
    for (int i = j; i < dof_count<D>; ++i)
      at.store(a[i] + b[i], batch.mobility[symmetric_entry(i, j)]);
  }
}

template <int D, class Real>
void find_row_gains(const Batch<D, Real>& batch, RowLanes<D, Real>& row, BondLanes<Real>* bond,
                    Slice<Real> at) {
  using Value = Pack<Real>;
  const Value one = hn::Set(Tag<Real>(), 1);
  std::array<Packs<Real, D>, D> w;
  for (int i = 0; i < D; ++i) {
    Screw<D, Real> force{at(row.axes[i])};
    force.angular = add_cross(force.angular, at(row.arm), force.linear);
    const Packs<Real, D> moved =
        yielded(Screw<D, Real>(), batch.mobility, at, force).at(at(row.arm));
    for (int j = 0; j < D; ++j) w[i][j] = hn::Neg(dot(at(row.axes[j]), moved));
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
  Batch<D, Real>& batch = data.batches[index];
  for (int first = 0; first < lane_count<Real>; first += width<Real>) {
    const Slice<Real> at{first};
    find_joint_mobility(batch, at);
    for (int row = batch.first_row; row < batch.first_row + batch.row_count; ++row) {
      find_row_gains(batch, data.rows[row], batch.is_dry ? nullptr : &data.bonds[row], at);
    }
  }
}

/// A row's update is one long chain of dependent operations, and so is a joint's. So two slices of
/// a batch take turns at each part of it, and the processor overlaps them.
template <bool is_first, class Row, class Bond, class Value, class Slices, int... slice>
HWY_INLINE void sweep_row(Slices& joints, Row& row, const Bond* bond, Value& energy,
                          std::integer_sequence<int, slice...> /*slices*/) {
  std::array trials{joints[slice].template try_row<is_first>(row, bond)...};
  (joints[slice].bound_slider(trials[slice]), ...);
  (joints[slice].template settle<is_first>(row, bond, trials[slice], energy), ...);
}

template <bool is_dry, int D, class Real, int... slice>
HWY_INLINE void sweep_slices(SweepData<D, Real>& data, const Batch<D, Real>& batch, int first_lane,
                             Pack<Real> momentum, Pack<Real>& energy,
                             std::integer_sequence<int, slice...> slices) {
  BodyMotion<D, Real>* const motions = data.motions.data();
  RowLanes<D, Real>* const rows = &data.rows[batch.first_row];
  const BondLanes<Real>* const bonds = is_dry ? nullptr : &data.bonds[batch.first_row];
  std::array joints{
      Joints<D, Real, is_dry>(batch, first_lane + slice * width<Real>, motions, momentum)...};
  sweep_row<true>(joints, rows[0], bonds, energy, slices);
  for (int k = 1, count = batch.row_count; k < count; ++k) {
    sweep_row<false>(joints, rows[k], is_dry ? nullptr : bonds + k, energy, slices);
  }
  (joints[slice].move_bodies(motions), ...);
}

template <int D, class Real>
double sweep(SweepData<D, Real>& data, int first, int end, double share) {
  constexpr int together = width<Real> == 1 || width<Real> == lane_count<Real> ? 1 : 2;
  constexpr std::make_integer_sequence<int, together> slices;
  const Pack<Real> momentum = hn::Set(Tag<Real>(), static_cast<Real>(share));
  Pack<Real> energy = hn::Zero(Tag<Real>());
  for (const Batch<D, Real>& batch : std::span(data.batches).subspan(first, end - first)) {
    for (int lane = 0; lane < lane_count<Real>; lane += together * width<Real>) {
      if (batch.is_dry) {
        sweep_slices<true>(data, batch, lane, momentum, energy, slices);
      } else {
        sweep_slices<false>(data, batch, lane, momentum, energy, slices);
      }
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
