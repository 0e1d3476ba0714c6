#pragma once

#include <span>
#include <vector>

#include "solvers/outcome.h"
#include "solvers/state.h"

namespace quoin {

/// The joints of a standing structure that hinge, slide or part as it starts to fall towards
/// `poses`.
std::vector<JointFinding> find_mechanism(const Model& model, const State& standing,
                                         std::span<const Pose> poses);

}  // namespace quoin
