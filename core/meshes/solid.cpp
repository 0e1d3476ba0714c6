#include "core/meshes/solid.h"

#include <utility>

namespace quoin {

Solid::Solid(SolidMesh drawn, std::shared_ptr<const Material> made_of)
    : mesh(std::move(drawn)),
      material(std::move(made_of)),
      mass_shares(mesh.nodes.size()),
      mean_gradients(mesh.nodes.size(), Vector3::Zero()) {
  double volume = 0;
  for (const MeshElement& cell : mesh.elements) {
    const Element& element = *elements.emplace_back(Element::make(mesh, cell, material));
    deformation_starts.push_back(deformation_starts.back() + mesh.dimension() * cell.nodes.size());
    history_starts.push_back(history_starts.back() + element.history_size());
    for (int i = 0; i < std::ssize(cell.nodes); ++i) {
      mass_shares[cell.nodes[i]] += element.mass().row(i).sum();
      mean_gradients[cell.nodes[i]] += element.mass().sum() * element.gradients().col(i);
    }
    volume += element.mass().sum();
  }
  for (double& share : mass_shares) share /= volume;
  for (Vector3& gradient : mean_gradients) gradient /= volume;
}

}  // namespace quoin
