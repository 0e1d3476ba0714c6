#include "core/elements/inelastic_element.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "core/elements/element_geometry.h"
#include "core/elements/plane_stress.h"

namespace quoin {

InelasticElement::InelasticElement(const SolidMesh& mesh, const MeshElement& cell,
                                   const std::shared_ptr<const Material>& material)
    : points_(strain_points(mesh, cell)),
      elastic_(mesh, cell, material, points_, &elastic_modes_),
      extent_(element_extent(mesh, cell)),
      point_history_(material->history_size() + (elastic_.is_plane_stress() ? 1 : 0)),
      free_modes_(material->softens() ? 0 : static_cast<int>(elastic_modes_.rows())) {}

int InelasticElement::history_size() const {
  return static_cast<int>(points_.size()) * point_history_ + free_modes_;
}

ElementFields InelasticElement::respond(std::span<const double> deformation,
                                        std::span<const double> before, std::span<double> after,
                                        std::span<double> forces, Eigen::MatrixXd* slope) const {
  using Numbers = Eigen::Map<const Eigen::VectorXd>;
  const Eigen::Index size = elastic_modes_.cols();
  const Eigen::Index modes = elastic_modes_.rows();
  const Numbers moved(deformation.data(), size);
  const Amplitudes following = elastic_modes_.lazyProduct(moved);

  Trial trial;
  trial.needs_moduli = slope != nullptr || free_modes_ > 0;
  trial.amplitudes.resize(size + modes);
  trial.amplitudes << moved, following;
  trial.amplitudes.tail(free_modes_) += Numbers(before.last(free_modes_).data(), free_modes_);
  ask_points(trial, before, after);
  if (free_modes_ > 0) {
    if (!balance_modes(trial, before, after)) trial.forces.setConstant(std::nan(""));
    Eigen::Map<Eigen::VectorXd>(after.last(modes).data(), modes) =
        trial.amplitudes.tail(modes) - following;
  }
  Eigen::Map<Eigen::VectorXd>(forces.data(), size) =
      trial.forces.head(size) + elastic_modes_.transpose().lazyProduct(trial.forces.tail(modes));

  if (slope == nullptr) return trial.fields;
  if (trial.fields.damage == 0 && trial.fields.plastic_strain == 0) {
    *slope = stiffness();
  } else {
    const Eigen::MatrixXd whole = stiffness_of_last(size + modes, trial);
    *slope = condensed(whole, free_modes_ > 0 ? balanced_modes(whole, modes) : elastic_modes_);
  }
  return trial.fields;
}

void InelasticElement::ask_points(Trial& trial, std::span<const double> before,
                                  std::span<double> after) const {
  const Material& material = elastic_.material();
  ElementFields sums;
  double volume = 0;
  double largest_strain = 0;
  trial.forces.setZero(trial.amplitudes.size());
  for (std::size_t i = 0; i < points_.size(); ++i) {
    const StrainPoint& point = points_[i];
    const auto old = before.subspan(i * point_history_, point_history_);
    const auto next = after.subspan(i * point_history_, point_history_);
    Voigt strain = point.strain(trial.amplitudes.data());
    const MaterialPoint state =
        elastic_.is_plane_stress()
            ? respond_in_plane_stress(material, strain, extent_, old, next, trial.moduli[i])
            : material.respond(strain, extent_, old, next,
                               trial.needs_moduli ? &trial.moduli[i] : nullptr);
    point.add_forces(state.stress, trial.forces);

    volume += point.volume;
    largest_strain = std::max(largest_strain, strain.norm() + state.plastic_strain);
    sums.stress += point.volume * state.stress;
    sums.strain += point.volume * strain;
    sums.damage += point.volume * state.damage;
    sums.plastic_strain += point.volume * state.plastic_strain;
    sums.stored_energy += point.volume * state.stored_energy;
    sums.dissipated += point.volume * state.dissipated;
  }
  sums.stress /= volume;
  sums.strain /= volume;
  sums.damage /= volume;
  sums.plastic_strain /= volume;
  trial.fields = sums;
  trial.force_scale = (std::abs(material.lame_modulus()) + material.shear_modulus()) *
                      largest_strain * volume * points_[0].gradients.norm();
}

/// Newton's method. The work of the step is convex in the modes, so a correction is only ever cut
/// back for having passed the least work along its line.
bool InelasticElement::balance_modes(Trial& trial, std::span<const double> before,
                                     std::span<double> after) const {
  for (int iteration = 0; iteration < 100; ++iteration) {
    const Eigen::VectorXd unbalanced = trial.forces.tail(free_modes_);
    if (!unbalanced.allFinite()) return false;
    if (unbalanced.norm() <= 1e-12 * trial.force_scale) return true;
    Eigen::MatrixXd correction = -unbalanced;
    Eigen::LLT<Eigen::MatrixXd>(stiffness_of_last(free_modes_, trial)).solveInPlace(correction);

    const Amplitudes start = trial.amplitudes;
    const double descent = -unbalanced.dot(correction.col(0));
    double share = 1;
    for (int cut = 0; cut < 50; ++cut) {
      trial.amplitudes.tail(free_modes_) = start.tail(free_modes_) + share * correction.col(0);
      ask_points(trial, before, after);
      const double ascent = trial.forces.tail(free_modes_).dot(correction.col(0));
      if (ascent <= 0.1 * descent) break;
      share *= std::clamp(descent / (descent + ascent), 0.1, 0.7);
    }
  }
  return false;
}

Eigen::MatrixXd InelasticElement::stiffness_of_last(Eigen::Index count, const Trial& trial) const {
  Eigen::MatrixXd stiffness = Eigen::MatrixXd::Zero(count, count);
  for (std::size_t i = 0; i < points_.size(); ++i) {
    add_stiffness(points_[i], trial.moduli[i], stiffness);
  }
  // Without hardening, a mode that flows with the material has no stiffness at all.
  if (free_modes_ > 0) {
    auto diagonal = stiffness.diagonal().tail(free_modes_);
    diagonal.array() += 1e-12 * diagonal.maxCoeff();
  }
  return stiffness;
}

}  // namespace quoin
