#pragma once

#include <functional>
#include <optional>

namespace quoin {

struct SolverSettings {
  enum class Type { automatic, gauss_seidel };

  Type type = Type::automatic;
  std::optional<double> tolerance;     ///< on the residual; by default it suits the stage's type
  std::optional<long> max_iterations;  ///< for one attempt at a step
  int threads = 0;                     ///< 0 for all cores

  /// Called between iterations. It may throw, which abandons the run in the middle of a step.
  std::function<void()> check_in = [] {};
};

}  // namespace quoin
