// Highway includes this once for each instruction set, which a plain guard would prevent.
#if defined(QUOIN_SCREWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef QUOIN_SCREWS_INL_H
#undef QUOIN_SCREWS_INL_H
#else
#define QUOIN_SCREWS_INL_H
#endif

#include "solvers/gauss_seidel/packs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {

/// In each lane, a motion with its turn, or a force with its moment.
template <int D, class Real>
struct Screw {
  Packs<Real, D> linear{};
  Packs<Real, turn_count<D>> angular{};

  HWY_INLINE Pack<Real>& operator[](int dof) { return dof < D ? linear[dof] : angular[dof - D]; }
  HWY_INLINE Pack<Real> operator[](int dof) const {
    return dof < D ? linear[dof] : angular[dof - D];
  }

  /// The motion at the end of an arm.
  HWY_INLINE Packs<Real, D> at(const Packs<Real, D>& arm) const {
    return swung(linear, angular, arm);
  }
};

/// motion − mobility × force
template <int D, class Real>
HWY_INLINE Screw<D, Real> yielded(Screw<D, Real> motion,
                                  const SymmetricLanes<Real, dof_count<D>>& mobility,
                                  Slice<Real> at, const Screw<D, Real>& force) {
#pragma GCC unroll 6
  for (int j = 0; j < dof_count<D>; ++j) {
#pragma GCC unroll 6
    for (int i = j; i < dof_count<D>; ++i) {
      const Pack<Real> entry = at(mobility[symmetric_entry(i, j)]);
      motion[i] = hn::NegMulAdd(entry, force[j], motion[i]);
      if (i != j) motion[j] = hn::NegMulAdd(entry, force[i], motion[j]);
    }
  }
  return motion;
}

/// The bodies at one end of some joints. Forces and motions are those at the joints' first points.
template <int D, class Real>
struct End {
  HWY_INLINE Screw<D, Real> read(const BodyMotion<D, Real>* motions) const {
    Screw<D, Real> motion;
#pragma GCC unroll 6
    for (int first = 0; first < dof_count<D>; first += side) {
      Packs<Real, side> square;
      for (int i = 0; i < side; ++i) {
        square[i] = read_pieces(Tag<Real>(), motions, &bodies.body[at.first + i], first);
      }
      transpose(square);
      for (int i = 0; i < side && first + i < dof_count<D>; ++i) motion[first + i] = square[i];
    }
    return at_joint(motion);
  }

  /// Moves the bodies as a force does, or its opposite.
  template <int sign>
  HWY_INLINE void push(const Screw<D, Real>& force, BodyMotion<D, Real>* motions) const {
    const Screw<D, Real> motion = give<sign>(force);
#pragma GCC unroll 6
    for (int first = 0; first < dof_count<D>; first += side) {
      Packs<Real, side> square{};
      for (int i = 0; i < side && first + i < dof_count<D>; ++i) square[i] = motion[first + i];
      transpose(square);
#pragma GCC unroll 4
      for (int i = 0; i < side; ++i) {
        add_pieces(square[i], Tag<Real>(), motions, &bodies.body[at.first + i], first);
      }
    }
  }

  HWY_INLINE Screw<D, Real> give_at_joint(const Screw<D, Real>& force) const {
    return at_joint(give<1>(force));
  }

  const BodyLanes<D, Real>& bodies;
  Slice<Real> at;

 private:
  static constexpr int side = piece<Real>;

  HWY_INLINE Screw<D, Real> at_joint(const Screw<D, Real>& motion) const {
    return {motion.at(at(bodies.arm)), motion.angular};
  }

  /// The motion of the bodies' centres under a force.
  template <int sign>
  HWY_INLINE Screw<D, Real> give(const Screw<D, Real>& force) const {
    const auto add = [](Pack<Real> mobility, Pack<Real> load, Pack<Real>& motion) HWY_ATTR {
      motion =
          sign > 0 ? hn::MulAdd(mobility, load, motion) : hn::NegMulAdd(mobility, load, motion);
    };
    Screw<D, Real> motion;
    for (int i = 0; i < D; ++i) add(at(bodies.linear_mobility[i]), force[i], motion[i]);
    const auto moment = add_cross(force.angular, at(bodies.arm), force.linear);
    for (int i = 0; i < turn_count<D>; ++i) {
      for (int j = 0; j < turn_count<D>; ++j) {
        add(at(bodies.angular_mobility[symmetric_entry(i, j)]), moment[j], motion.angular[i]);
      }
    }
    return motion;
  }
};

}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
