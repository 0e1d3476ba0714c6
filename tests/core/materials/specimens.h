#pragma once

#include <random>

#include "core/materials/mazars.h"
#include "core/materials/von_mises.h"
#include "tests/within.h"

namespace quoin::specimens {

inline const VonMisesParameters steel{200e9, 0.3, 300e6, {{0.002, 300e6}, {0.01, 400e6}}};
inline const VonMisesParameters perfect_steel{200e9, 0.3, 300e6};
inline const MazarsParameters concrete{30e9, 0.2, 3e6, 100, 33e6, 20e3};

/// Numbers between −1 and 1, the same on every platform.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  Eigen::VectorXd roll(Eigen::Index count) {
    Eigen::VectorXd numbers(count);
    for (double& number : numbers) number = std::ldexp(static_cast<double>(engine_()), -31) - 1;
    return numbers;
  }

 private:
  std::mt19937 engine_;
};

}  // namespace quoin::specimens
