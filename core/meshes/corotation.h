#pragma once

#include <span>
#include <vector>

#include "core/body.h"
#include "core/meshes/solid.h"

namespace quoin {

/// How an element's axes have turned: the rotation less the identity. `nodes` are its body's. Rings
/// cannot turn, so an axisymmetric element keeps the world's axes.
Matrix3 element_turn(const Solid& solid, int element, std::span<const Pose> nodes);

/// The nodes' displacements as seen from an element whose axes have turned by `turn`.
void element_deformation(const Solid& solid, int element, std::span<const Pose> nodes,
                         const Matrix3& turn, std::span<double> deformation);

/// Each element's fields, with its stress and strain along the world's axes.
std::vector<ElementFields> solid_fields(const Solid& solid, const SolidState& state,
                                        std::span<const Pose> nodes);

/// Sets the pose of a meshed body from its nodes': the centre of mass, and the rotation that fits
/// them best. `before` are all the poses as they were when that was last done.
void follow_nodes(const Body& body, int index, std::span<const Pose> before, std::span<Pose> poses);

}  // namespace quoin
