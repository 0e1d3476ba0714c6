#include "tools/results/report/drawn_meshes.h"

#include "tools/results/mesh_table.h"

namespace quoin {

DrawnMeshes::DrawnMeshes(const Model& model) {
  int first_element = 0;
  for (int index = 0; index < std::ssize(model.bodies); ++index) {
    const Body& body = model.bodies[index];
    if (!body.solid) continue;
    const SolidMesh& mesh = body.solid->mesh;
    std::vector<int> drawn_as(mesh.nodes.size(), -1);
    const auto add_tile = [&](std::span<const int> corners, int element) {
      for (const int node : corners) {
        if (drawn_as[node] < 0) {
          drawn_as[node] = static_cast<int>(movers.size());
          movers.push_back(body.first_node + node);
          node_bodies.push_back(index);
          node_places.insert(node_places.end(), mesh.nodes[node].begin(), mesh.nodes[node].end());
        }
        tile_nodes.push_back(drawn_as[node]);
      }
      tile_offsets.push_back(static_cast<int>(tile_nodes.size()));
      tile_elements.push_back(first_element + element);
    };
    if (model.dimension == 3) {
      for (const MeshFace& face : mesh.faces) add_tile(face.corners(), face.element);
    } else {
      for (int i = 0; i < std::ssize(mesh.elements); ++i) {
        const MeshElement& element = mesh.elements[i];
        add_tile(std::span(element.nodes).first(element.type == ElementType::triangle6 ? 3 : 4), i);
      }
    }
    first_element += static_cast<int>(mesh.elements.size());
  }
}

void DrawnMeshes::append_values(const Model& model, const State& state,
                                std::vector<float>& values) const {
  const std::size_t nodes = movers.size();
  const std::size_t tiles = tile_elements.size();
  const std::size_t first = values.size();
  values.resize(first + 3 * nodes + 8 * tiles);
  if (state.solids.empty()) return;  // a model that has not run

  const std::span<float> own = std::span(values).subspan(first);
  for (std::size_t node = 0; node < nodes; ++node) {
    const Pose& pose = state.poses[node_bodies[node]];
    const Vector3 flex =
        pose.orientation.conjugate() * (state.poses[movers[node]].displacement - pose.displacement -
                                        pose.turn() * Vector3(&node_places[3 * node]));
    for (int axis = 0; axis < 3; ++axis) own[axis * nodes + node] = static_cast<float>(flex[axis]);
  }
  const MeshFields fields(model, state);
  for (std::size_t tile = 0; tile < tiles; ++tile) {
    const std::size_t element = tile_elements[tile];
    const auto put = [&](std::size_t column, double value) {
      own[3 * nodes + column * tiles + tile] = static_cast<float>(value);
    };
    for (std::size_t part = 0; part < 6; ++part) put(part, fields.stresses[6 * element + part]);
    put(6, fields.damages[element]);
    put(7, fields.plastic_strains[element]);
  }
}

}  // namespace quoin
