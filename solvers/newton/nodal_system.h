#pragma once

#include "solvers/newton/newton_system.h"

namespace quoin {

/// The Newton system of a problem with meshed bodies.
std::unique_ptr<NewtonSystem> make_nodal_system(int dimension);

}  // namespace quoin
