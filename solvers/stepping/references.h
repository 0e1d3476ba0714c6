#pragma once

#include "solvers/stepping/workspace.h"

namespace quoin {

// Each function gives the rows of an assembled problem their reference compliances, by which an
// error in a motion counts as a force, and gives the problem its noise.

/// That force is the one that would remove the error: through the inertia of the row's bodies, or
/// through its springs if they are stiffer.
void set_dynamic_references(Workspace& work);

/// The stiffness of a structure in statics.
struct Firmness {
  double typical = 1;     ///< of a contact point, in N/m
  bool is_rigid = false;  ///< whether no joint has a spring, and no body a mesh
};

/// A row is judged by its law's own stiffness. A rigid one borrows that of the others, and if all
/// are rigid, the stiffness that the whole load would compress by 10⁻⁴ of a block, or less while
/// the blocks move. `travel` is about how far they do in a step.
Firmness set_static_references(Workspace& work, double travel);

}  // namespace quoin
