#pragma once

#include <array>
#include <optional>
#include <vector>

#include "scenes/scene.h"

namespace quoin {

/// How much of a probe's force the joints carry in shear, by cohesion and by friction.
///
/// The force may itself be the shear on some joints, as at the foot of a wall. Or the shear on the
/// blocks' other joints may balance it, as it does a jack's push. So there are two pairs of shares:
/// cohesive and frictional on the probe's own joints, then the same on the others.
std::array<double, 4> shear_shares(const ProbedForce& force, const State& state);

/// Which pair adds up to the probe throughout a run, if either does, and holds some cohesion.
std::optional<int> pair_that_adds_up(const std::vector<double>& probe,
                                     const std::array<std::vector<double>, 4>& shares);

}  // namespace quoin
