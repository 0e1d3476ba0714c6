#pragma once

#include <vector>

#include "core/elements/element.h"
#include "core/elements/strain_point.h"

namespace quoin {

/// An element that is linear, with its inner modes condensed out of its stiffness.
class ElasticElement final : public Element {
 public:
  /// If asked, also writes the matrix that gives the inner modes from the deformation.
  ElasticElement(const SolidMesh& mesh, const MeshElement& cell,
                 std::shared_ptr<const Material> material, const std::vector<StrainPoint>& points,
                 Eigen::MatrixXd* modes = nullptr);

  int history_size() const override { return 0; }
  const Eigen::MatrixXd& stiffness() const override { return stiffness_; }
  const Eigen::MatrixXd& mass() const override { return mass_; }
  const Eigen::Matrix3Xd& gradients() const override { return gradients_; }

  ElementFields respond(std::span<const double> deformation, std::span<const double> before,
                        std::span<double> after, std::span<double> forces,
                        Eigen::MatrixXd* slope) const override;

  const Material& material() const { return *material_; }
  bool is_plane_stress() const { return is_plane_stress_; }

 private:
  std::shared_ptr<const Material> material_;
  bool is_plane_stress_;
  StrainPoint mean_;
  Eigen::Matrix3Xd gradients_;
  Eigen::MatrixXd mass_;
  Eigen::MatrixXd stiffness_;
};

/// Adds what a point with these moduli gives to the stiffness of the last amplitudes, as many as
/// `stiffness` has rows.
void add_stiffness(const StrainPoint& point, const Moduli& moduli, Eigen::MatrixXd& stiffness);

/// The inner modes that leave no force on themselves, per unit of the deformation.
Eigen::MatrixXd balanced_modes(const Eigen::MatrixXd& stiffness, Eigen::Index mode_count);

/// The stiffness of the nodes alone, when the inner modes follow them by the matrix `modes`.
Eigen::MatrixXd condensed(const Eigen::MatrixXd& stiffness, const Eigen::MatrixXd& modes);

}  // namespace quoin
