#pragma once

#include <functional>

#include "solvers/stepping/loading.h"
#include "solvers/stepping/workspace.h"

namespace quoin {

/// Holds the loading as it is at `time` and lets the structure go, with its real masses.
///
/// Near the collapse of a rigid assembly, friction gives the static problem many solutions or none,
/// and Newton's method may settle on nothing. Dynamics still tells whether it stands. Returns
/// `completed` once it is at rest, and `collapsed` as soon as `has_fallen` says so.
Status release(Workspace& workspace, const Loading& loading, double time,
               const std::function<bool()>& has_fallen);

}  // namespace quoin
