#pragma once

#include <span>

#include "solvers/state.h"

namespace quoin {

/// The side of the square or cube that a meshed body has for each of its nodes.
double node_spacing(const Body& body);

/// About the force per displacement that holds one of its nodes among the others.
double node_stiffness(const Body& body);

/// The product of two fields of the movers through a meshed body's mass matrix.
double mass_product(const Body& body, std::span<const Vector6> left,
                    std::span<const Vector6> right);

/// Gives each meshed body the pose of its nodes. `before` is where they were at the step's start.
void follow_all_nodes(const Model& model, std::span<const Pose> before, std::span<Pose> poses);

/// Gives each meshed body the velocity, the load and the reaction of its nodes together.
void sum_up_nodes(const Model& model, State& state);

}  // namespace quoin
