#include "solvers/stage.h"

#include <algorithm>
#include <cmath>

namespace quoin {

long Stage::step_count() const {
  // A duration of a whole number of steps must not gain one more from the rounding.
  return std::max(1L, std::lround(std::ceil(duration / step * (1 - 1e-12))));
}

}  // namespace quoin
