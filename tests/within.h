#pragma once

#include <doctest/doctest.h>

namespace quoin {

inline doctest::Approx within(double share, double value) {
  return doctest::Approx(value).epsilon(share).scale(0);
}

}  // namespace quoin
