#pragma once

#include "solvers/checkpoint/checkpoint.h"
#include "solvers/outcome.h"
#include "solvers/state.h"

namespace quoin {

/// Every member of a State. One that is loaded must be a state of the same model already.
void carry_state(Checkpoint& checkpoint, const Model& model, State& state);

void carry_effort(Checkpoint& checkpoint, const std::string& name, Effort& effort);

}  // namespace quoin
