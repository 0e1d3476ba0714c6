#include "scenes/sections/supports.h"

#include <fmt/core.h>

#include "scenes/sections/axes.h"
#include "scenes/sections/faces.h"

namespace quoin {
namespace {

Dofs read_held(const Value& held) {
  if (held.is("all")) return all_dofs;
  if (held.is("none")) return {};
  Dofs dofs;
  for (const Value& name : held.items()) dofs.set(read_dof(name));
  return dofs;
}

}  // namespace

Dofs read_fixed(const Value& fixed) { return fixed.is_mapping() ? Dofs{} : read_held(fixed); }

void fix_nodes(Assemblage& assemblage, std::span<const int> blocks, const Value& fixed) {
  if (!fixed.is_mapping()) {
    for (const int block : blocks) {
      const Body& body = assemblage.bodies[block];
      if (body.solid)
        require_stopped_rotations(body, whole_body(assemblage, block).nodes, body.fixed, fixed);
    }
    return;
  }
  for (const Value& entry : fixed.entries()) {
    const Dofs held = read_held(entry);
    for (const BlockFace& face : select_meshed_face(assemblage, blocks, {entry.name(), entry},
                                                    "give it a `mesh`, or fix it as a whole")) {
      Body& body = assemblage.bodies[face.body];
      if (!held.all()) require_stopped_rotations(body, face.nodes, held, entry);
      body.fixed_nodes.resize(body.node_count());
      for (const int node : face.nodes) body.fixed_nodes[node] |= held & Dofs{0b111};
    }
  }
}

void require_stopped_rotations(const Body& body, std::span<const int> nodes, Dofs held,
                               const Value& where) {
  for (int axis = 0; axis < 3; ++axis) {
    if (!held[3 + axis] || stops_turning(body, nodes, held, axis)) continue;
    where.fail(
        fmt::format("the nodes of the meshed body '{}' have no {}: hold a face along its normal, "
                    "or tie a rigid block to it",
                    body.name, dof_names[3 + axis]));
  }
}

}  // namespace quoin
