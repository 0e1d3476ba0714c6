#pragma once

#include <array>
#include <type_traits>

namespace quoin {

/// The rotations of a body in D dimensions, and all its degrees of freedom.
template <int D>
inline constexpr int turn_count = D == 2 ? 1 : 3;
template <int D>
inline constexpr int dof_count = D + turn_count<D>;

/// Those degrees of freedom, as places in a Vector6.
template <int D>
constexpr auto dof_places() {
  if constexpr (D == 2) {
    return std::array{0, 1, 5};
  } else {
    return std::array{0, 1, 2, 3, 4, 5};
  }
}

/// Calls `work` with the dimension as a constant, so that a loop over rows skips the third in 2D.
template <class Work>
auto in_dimension(int dimension, const Work& work) {
  return dimension == 2 ? work(std::integral_constant<int, 2>())
                        : work(std::integral_constant<int, 3>());
}

}  // namespace quoin
