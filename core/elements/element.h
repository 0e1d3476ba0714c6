#pragma once

#include <memory>
#include <span>

#include "core/materials/material.h"
#include "core/meshes/solid_mesh.h"

namespace quoin {

/// An element's integrals of its points' energies, and its means by volume of the rest.
struct ElementFields {
  Voigt stress = Voigt::Zero();  ///< in the element's own axes, as is the strain
  Voigt strain = Voigt::Zero();
  double damage = 0;
  double plastic_strain = 0;
  double stored_energy = 0;
  double dissipated = 0;
};

/// One finite element, for small strains in axes of its own, which start parallel to the world's.
///
/// Its *deformation* is its nodes' displacements in those axes, node after node, with as many
/// numbers to a node as the mesh has dimensions. Its forces come in the same order. An element is
/// immutable.
class Element {
 public:
  static std::unique_ptr<const Element> make(const SolidMesh& mesh, const MeshElement& cell,
                                             const std::shared_ptr<const Material>& material);

  Element() = default;
  Element(const Element&) = delete;
  Element& operator=(const Element&) = delete;
  virtual ~Element() = default;

  /// A history starts as zeros. It is empty if the material is linear.
  virtual int history_size() const = 0;

  /// While the material is intact and elastic.
  virtual const Eigen::MatrixXd& stiffness() const = 0;

  /// The integrals of the products of the shape functions: the consistent mass per unit density.
  virtual const Eigen::MatrixXd& mass() const = 0;

  /// The mean gradient of each node's shape function, in a column. It gives the element's rotation.
  virtual const Eigen::Matrix3Xd& gradients() const = 0;

  /// The element at the end of a step from the history `before` to `deformation`. Writes the
  /// history that it then has, the forces with which it resists, and their slope if asked. The
  /// slope of a material that softens is not symmetric. Forces that cannot be found are NaN.
  virtual ElementFields respond(std::span<const double> deformation, std::span<const double> before,
                                std::span<double> after, std::span<double> forces,
                                Eigen::MatrixXd* slope) const = 0;
};

/// An element's width along its longest direction, to compare with Material::widest_element().
double element_width(const SolidMesh& mesh, const MeshElement& cell);

}  // namespace quoin
