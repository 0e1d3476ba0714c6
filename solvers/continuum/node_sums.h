#pragma once

#include <span>

#include "solvers/state.h"

namespace quoin {

/// The product of two fields of the movers through a meshed body's mass matrix.
double mass_product(const Body& body, std::span<const Vector6> left,
                    std::span<const Vector6> right);

/// Gives each meshed body the pose of its nodes. `before` is where they were at the step's start.
void follow_all_nodes(const Model& model, std::span<const Pose> before, std::span<Pose> poses);

/// Gives each meshed body the velocity, the load and the reaction of its nodes together.
void sum_up_nodes(const Model& model, State& state);

}  // namespace quoin
