// Highway includes this once for each instruction set, which a plain guard would prevent.
#if defined(QUOIN_PACKS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef QUOIN_PACKS_INL_H
#undef QUOIN_PACKS_INL_H
#else
#define QUOIN_PACKS_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>

#include "solvers/gauss_seidel/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace quoin::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Real>
using Tag = hn::CappedTag<Real, lane_count<Real>>;
template <class Real>
using Pack = hn::Vec<Tag<Real>>;
template <class Real, int N>
using Packs = std::array<Pack<Real>, N>;

template <class Real>
inline constexpr int width = static_cast<int>(hn::MaxLanes(Tag<Real>()));

/// The lanes that fit one vector, from `first` on.
template <class Real>
struct Slice {
  HWY_INLINE Pack<Real> operator()(const Lanes<Real>& lanes) const {
    return hn::Load(Tag<Real>(), &lanes[first]);
  }

  template <std::size_t N>
  HWY_INLINE Packs<Real, N> operator()(const std::array<Lanes<Real>, N>& lanes) const {
    Packs<Real, N> packs;
    for (std::size_t i = 0; i < N; ++i) packs[i] = (*this)(lanes[i]);
    return packs;
  }

  HWY_INLINE void store(Pack<Real> pack, Lanes<Real>& lanes) const {
    hn::Store(pack, Tag<Real>(), &lanes[first]);
  }

  int first;
};

template <class V, std::size_t N>
HWY_INLINE V add_dot(V sum, const std::array<V, N>& u, const std::array<V, N>& v) {
  for (std::size_t i = 0; i < N; ++i) sum = hn::MulAdd(u[i], v[i], sum);
  return sum;
}

template <class V, std::size_t N>
HWY_INLINE V dot(const std::array<V, N>& u, const std::array<V, N>& v) {
  V sum = u[0] * v[0];
  for (std::size_t i = 1; i < N; ++i) sum = hn::MulAdd(u[i], v[i], sum);
  return sum;
}

template <class V, std::size_t N>
HWY_INLINE std::array<V, N> difference(std::array<V, N> u, const std::array<V, N>& v) {
  for (std::size_t i = 0; i < N; ++i) u[i] -= v[i];
  return u;
}

/// moment + arm × force
template <class V, std::size_t D, std::size_t T>
HWY_INLINE std::array<V, T> add_cross(std::array<V, T> moment, const std::array<V, D>& arm,
                                      const std::array<V, D>& force) {
  for (std::size_t i = 0; i < T; ++i) {
    const std::size_t j = D == 2 ? 0 : (i + 1) % D;
    const std::size_t k = (j + 1) % D;
    moment[i] = hn::MulAdd(arm[j], force[k], hn::NegMulAdd(arm[k], force[j], moment[i]));
  }
  return moment;
}

/// shift + turn × arm
template <class V, std::size_t D, std::size_t T>
HWY_INLINE std::array<V, D> swung(std::array<V, D> shift, const std::array<V, T>& turn,
                                  const std::array<V, D>& arm) {
  if constexpr (D == 2) {
    return {hn::NegMulAdd(turn[0], arm[1], shift[0]), hn::MulAdd(turn[0], arm[0], shift[1])};
  } else {
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      shift[i] = hn::MulAdd(turn[j], arm[k], hn::NegMulAdd(turn[k], arm[j], shift[i]));
    }
    return shift;
  }
}

/// Shuffles are cheap only within 16 bytes. So the bodies' motions are read in pieces of that size,
/// and each square of pieces is transposed. Reading number by number took a third of a 2D sweep.
template <class Real>
inline constexpr int piece = std::min<int>(width<Real>, 16 / sizeof(Real));

template <class V, std::size_t N>
HWY_INLINE void transpose(std::array<V, N>& square) {
  if constexpr (N > 1) {
    for (std::size_t round = 1; round < N; round *= 2) {
      const std::array<V, N> before = square;
      for (std::size_t i = 0; i < N / 2; ++i) {
        square[2 * i] = InterleaveLower(hn::DFromV<V>(), before[i], before[i + N / 2]);
        square[2 * i + 1] = InterleaveUpper(hn::DFromV<V>(), before[i], before[i + N / 2]);
      }
    }
  }
}

/// Fills a vector with the pieces from `dof` on, of bodies that are a piece's length apart.
template <class T, class Motion>
HWY_INLINE hn::Vec<T> read_pieces(T tag, const Motion* motions, const int* bodies, int dof) {
  constexpr int count = static_cast<int>(hn::MaxLanes(T()));
  if constexpr (count == piece<hn::TFromD<T>>) {
    return hn::Load(tag, &motions[*bodies][dof]);
  } else {
    return Combine(tag, read_pieces(hn::Half<T>(), motions, bodies + count / 2, dof),
                   read_pieces(hn::Half<T>(), motions, bodies, dof));
  }
}

template <class T, class Motion>
HWY_INLINE void add_pieces(hn::Vec<T> pieces, T tag, Motion* motions, const int* bodies, int dof) {
  constexpr int count = static_cast<int>(hn::MaxLanes(T()));
  if constexpr (count == piece<hn::TFromD<T>>) {
    auto* const place = &motions[*bodies][dof];
    hn::Store(hn::Load(tag, place) + pieces, tag, place);
  } else {
    const hn::Half<T> half;
    add_pieces(LowerHalf(half, pieces), half, motions, bodies, dof);
    add_pieces(UpperHalf(half, pieces), half, motions, bodies + count / 2, dof);
  }
}

}  // namespace quoin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
