#include "tools/results/mesh_table.h"

#include "core/meshes/corotation.h"

namespace quoin {
namespace {

std::uint8_t vtk_type_of(ElementType type) {
  switch (type) {
    case ElementType::triangle6:
      return 22;
    case ElementType::quadrangle4:
      return 9;
    case ElementType::tetrahedron10:
      return 24;
    case ElementType::hexahedron8:
      break;
  }
  return 12;
}

void append_tensor(std::vector<double>& values, const Voigt& tensor, double shear_factor) {
  values.insert(values.end(), {tensor[0], tensor[1], tensor[2], shear_factor * tensor[5],
                               shear_factor * tensor[3], shear_factor * tensor[4]});
}

}  // namespace

MeshTable::MeshTable(const Model& model) {
  for (int index = 0; index < std::ssize(model.bodies); ++index) {
    const Body& body = model.bodies[index];
    if (!body.solid) continue;
    const std::int64_t first_node = std::ssize(node_bodies);
    for (const Vector3& node : body.solid->mesh.nodes) {
      const Vector3 position = body.centre + node;
      node_bodies.push_back(index);
      node_positions.insert(node_positions.end(), position.begin(), position.end());
    }
    for (const MeshElement& element : body.solid->mesh.elements) {
      element_bodies.push_back(index);
      element_types.push_back(vtk_type_of(element.type));
      for (const int node : element.nodes) element_nodes.push_back(first_node + node);
      node_offsets.push_back(std::ssize(element_nodes));
    }
    for (const auto& element : body.solid->elements)
      element_volumes.push_back(element->mass().sum());
  }
}

MeshFields::MeshFields(const Model& model, const State& state) {
  for (std::size_t index = 0; index < model.bodies.size(); ++index) {
    const Body& body = model.bodies[index];
    if (!body.solid) continue;
    for (const ElementFields& fields :
         solid_fields(*body.solid, state.solids[index], body.nodes_in(std::span(state.poses)))) {
      append_tensor(stresses, fields.stress, 1);
      append_tensor(strains, fields.strain, 0.5);
      damages.push_back(fields.damage);
      plastic_strains.push_back(fields.plastic_strain);
    }
  }
}

}  // namespace quoin
