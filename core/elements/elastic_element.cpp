#include "core/elements/elastic_element.h"

#include <Eigen/Cholesky>
#include <utility>

#include "core/elements/element_geometry.h"
#include "core/elements/plane_stress.h"

namespace quoin {

ElasticElement::ElasticElement(const SolidMesh& mesh, const MeshElement& cell,
                               std::shared_ptr<const Material> material,
                               const std::vector<StrainPoint>& points, Eigen::MatrixXd* modes)
    : material_(std::move(material)),
      is_plane_stress_(mesh.idealisation == Idealisation::plane_stress),
      mean_(mean_point(points, static_cast<int>(cell.nodes.size()))),
      gradients_(mean_.gradients),
      mass_(element_mass(mesh, cell)) {
  if (mesh.dimension() == 2) gradients_.row(2).setZero();

  Moduli moduli = material_->elastic_moduli();
  if (is_plane_stress_) free_thickness(moduli);
  const Eigen::Index size = points[0].size();
  Eigen::MatrixXd whole = Eigen::MatrixXd::Zero(size, size);
  for (const StrainPoint& point : points) add_stiffness(point, moduli, whole);
  const Eigen::MatrixXd following = balanced_modes(whole, size - mean_.size());
  stiffness_ = condensed(whole, following);
  stiffness_.triangularView<Eigen::StrictlyUpper>() = stiffness_.transpose();
  if (modes != nullptr) *modes = following;
}

ElementFields ElasticElement::respond(std::span<const double> deformation,
                                      std::span<const double> /*before*/,
                                      std::span<double> /*after*/, std::span<double> forces,
                                      Eigen::MatrixXd* slope) const {
  const Eigen::Map<const Eigen::VectorXd> moved(deformation.data(), stiffness_.rows());
  Eigen::Map<Eigen::VectorXd> resisting(forces.data(), stiffness_.rows());
  resisting.noalias() = stiffness_ * moved;
  if (slope != nullptr) *slope = stiffness_;

  Voigt strain = mean_.strain(deformation.data());
  if (is_plane_stress_) strain[2] = elastic_thickening(*material_, strain);
  return {.stress = material_->elastic_stress(strain),
          .strain = strain,
          .stored_energy = moved.dot(resisting) / 2};
}

void add_stiffness(const StrainPoint& point, const Moduli& moduli, Eigen::MatrixXd& stiffness) {
  const StrainMatrix strains = point.matrix().rightCols(stiffness.cols());
  for (int column = 0; column < stiffness.cols(); ++column) {
    const Voigt load = point.volume * (moduli * strains.col(column));
    for (int row = 0; row < stiffness.rows(); ++row) {
      stiffness(row, column) += strains.col(row).dot(load);
    }
  }
}

Eigen::MatrixXd balanced_modes(const Eigen::MatrixXd& stiffness, Eigen::Index mode_count) {
  Eigen::MatrixXd modes = -stiffness.bottomLeftCorner(mode_count, stiffness.cols() - mode_count);
  if (mode_count > 0) {
    Eigen::LLT<Eigen::MatrixXd>(stiffness.bottomRightCorner(mode_count, mode_count))
        .solveInPlace(modes);
  }
  return modes;
}

Eigen::MatrixXd condensed(const Eigen::MatrixXd& stiffness, const Eigen::MatrixXd& modes) {
  const Eigen::MatrixXd columns =
      stiffness.leftCols(modes.cols()) + stiffness.rightCols(modes.rows()).lazyProduct(modes);
  return columns.topRows(modes.cols()) +
         modes.transpose().lazyProduct(columns.bottomRows(modes.rows()));
}

}  // namespace quoin
