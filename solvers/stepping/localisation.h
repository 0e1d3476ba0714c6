#pragma once

#include "solvers/stepping/workspace.h"

namespace quoin {

/// Whether the structure has only now passed its peak, or a band of damage has begun before.
enum class Band { fresh, begun };

/// Whether some meshed body is past its peak at the workspace's solution.
bool any_past_peak(Workspace& work);

/// Turns the workspace's solution into a guess in which damage grows only where it must.
///
/// A step that passes a peak overloads many elements at once, and Newton's method is content to
/// soften them all. That equilibrium is unstable, and spends the fracture energy many times over.
/// So the step is solved with every element shielded from damage, and the most overloaded are
/// exposed a few at a time, until they have relieved the others.
void localise(Workspace& work, const Goal& goal, Band band);

}  // namespace quoin
