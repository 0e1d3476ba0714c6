#pragma once

#include <optional>

namespace quoin {

struct SolverSettings {
  enum class Type { automatic, gauss_seidel };

  Type type = Type::automatic;
  std::optional<double> tolerance;     ///< on the residual; by default it suits the stage's type
  std::optional<long> max_iterations;  ///< for one attempt at a step
  int threads = 0;                     ///< 0 for all cores
};

}  // namespace quoin
