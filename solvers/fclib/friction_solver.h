#pragma once

#include <vector>

#include "solvers/fclib/local_form.h"
#include "solvers/settings.h"

namespace quoin {

struct FrictionSolution {
  std::vector<Vector3> reactions;
  double error = infinity;
  long iterations = 0;  ///< sweeps and Newton steps
};

/// Solves from a zero guess. If the error stops falling above the tolerance,
/// the result is the best that was found.
FrictionSolution solve_friction(const LocalForm& form, SolverSettings::Type type, double tolerance);

}  // namespace quoin
