#pragma once

#include <optional>

#include "solvers/fclib/friction_problem.h"
#include "solvers/problem/problem.h"

namespace quoin {

/// The same step as a global FCLIB problem, in velocities and impulses over `duration`, with the
/// laws' secants as they stand. There is none if a body is meshed, or a joint has cohesion, a cap
/// on its pressure, or a bond that is rigid or has a spring in compression too.
///
/// A spring beside a contact adds to M. One in series with it is an unknown of its own.
std::optional<FrictionProblem> as_friction_problem(const Problem& problem, double duration);

}  // namespace quoin
