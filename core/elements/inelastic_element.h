#pragma once

#include <array>
#include <vector>

#include "core/elements/elastic_element.h"

namespace quoin {

/// An element whose material has a history at each of its points.
///
/// Under plastic flow the inner modes are solved for, since they keep the element from locking. In
/// a material that softens they would let a crack form inside the element, with less than its
/// fracture energy, so there they follow the nodes as they do while it is elastic.
///
/// The history is that of each point, and then how far the modes are from their elastic values.
class InelasticElement final : public Element {
 public:
  InelasticElement(const SolidMesh& mesh, const MeshElement& cell,
                   const std::shared_ptr<const Material>& material);

  int history_size() const override;
  const Eigen::MatrixXd& stiffness() const override { return elastic_.stiffness(); }
  const Eigen::MatrixXd& mass() const override { return elastic_.mass(); }
  const Eigen::Matrix3Xd& gradients() const override { return elastic_.gradients(); }

  ElementFields respond(std::span<const double> deformation, std::span<const double> before,
                        std::span<double> after, std::span<double> forces,
                        Eigen::MatrixXd* slope) const override;

 private:
  /// What the points give at one set of amplitudes.
  struct Trial {
    Amplitudes amplitudes;
    Amplitudes forces;
    ElementFields fields;
    double force_scale = 0;  ///< of the forces on the modes, were the strains all elastic
    bool needs_moduli = true;
    std::array<Moduli, 8> moduli;
  };

  void ask_points(Trial& trial, std::span<const double> before, std::span<double> after) const;
  bool balance_modes(Trial& trial, std::span<const double> before, std::span<double> after) const;
  Eigen::MatrixXd stiffness_of_last(Eigen::Index count, const Trial& trial) const;

  std::vector<StrainPoint> points_;
  Eigen::MatrixXd elastic_modes_;
  ElasticElement elastic_;
  Matrix3 extent_;
  int point_history_;
  int free_modes_;
};

}  // namespace quoin
