#include "core/elements/element.h"

#include <Eigen/Eigenvalues>
#include <cmath>
#include <stdexcept>

#include "core/elements/element_geometry.h"
#include "core/elements/inelastic_element.h"

namespace quoin {

std::unique_ptr<const Element> Element::make(const SolidMesh& mesh, const MeshElement& cell,
                                             const std::shared_ptr<const Material>& material) {
  if (material->history_size() == 0) {
    return std::make_unique<ElasticElement>(mesh, cell, material, strain_points(mesh, cell));
  }
  if (element_width(mesh, cell) >= material->widest_element()) {
    throw std::invalid_argument("an element is too large for its material's fracture energy");
  }
  return std::make_unique<InelasticElement>(mesh, cell, material);
}

double element_width(const SolidMesh& mesh, const MeshElement& cell) {
  const Eigen::SelfAdjointEigenSolver<Matrix3> axes(element_extent(mesh, cell));
  return std::sqrt(axes.eigenvalues().maxCoeff());
}

}  // namespace quoin
