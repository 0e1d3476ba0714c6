#include "solvers/continuum/element_trials.h"

#include <utility>

#include "core/team.h"

namespace quoin {
namespace {

Eigen::Map<const Eigen::VectorXd> as_vector(std::span<const double> numbers) {
  return {numbers.data(), std::ssize(numbers)};
}

}  // namespace

ElementTrials::ElementTrials(const Solid& solid)
    : solid_(solid),
      trial_(solid),
      forces_(trial_.deformations),
      fields_(solid.elements.size()),
      shielded_(fields_.size()),
      overloads_(fields_.size()) {}

void ElementTrials::start(const SolidState& state) {
  state_ = &state;
  start_histories_ = state.histories;
  if (!std::exchange(is_applied_, false) || trial_.deformations != state.deformations) {
    trial_.deformations = state.deformations;
    respond();
  }
  start_forces_ = forces_;
  start_fields_ = fields_;
}

void ElementTrials::respond() {
  in_parallel(fields_.size(), solid_.is_linear() ? 64 : 16,
              [&](int element) { respond(element, nullptr); });
}

void ElementTrials::respond(int element, Eigen::MatrixXd* slope) {
  fields_[element] = solid_.elements[element]->respond(
      solid_.deformation_of(element, std::span(trial_.deformations)),
      solid_.history_of(element, std::span(start_histories_)),
      solid_.history_of(element, std::span(trial_.histories)),
      solid_.deformation_of(element, std::span(forces_)), slope);
  overloads_[element] = 0;
  if (shielded_[element]) respond_shielded(element, slope);
}

void ElementTrials::respond_shielded(int element, Eigen::MatrixXd* slope) {
  const auto part = [&](const std::vector<double>& list) {
    return as_vector(solid_.deformation_of(element, std::span(list)));
  };
  const double intact = 1 - start_fields_[element].damage;
  overloads_[element] = (fields_[element].damage - start_fields_[element].damage) / intact;
  const Eigen::MatrixXd secant = intact * solid_.elements[element]->stiffness();
  const Eigen::VectorXd change = part(trial_.deformations) - part(state_->deformations);
  Eigen::Map<Eigen::VectorXd>(&forces_[solid_.deformation_starts[element]], change.size()) =
      part(start_forces_) + secant.lazyProduct(change);
  if (slope != nullptr) *slope = secant;
}

void ElementTrials::notch(int element, double share) {
  const std::span<double> deformation =
      solid_.deformation_of(element, std::span(trial_.deformations));
  const Eigen::VectorXd tried = as_vector(deformation);
  const auto carried = [&] {
    respond(element, nullptr);
    return tried.dot(as_vector(solid_.deformation_of(element, std::span(forces_))));
  };
  const double strength = carried();
  for (int round = 0; round < 100; ++round) {
    for (double& part : deformation) part *= 1.05;
    const double left = carried() / strength;
    if (left > 1 + share) return;
    if (left < 1 - share) {
      std::ranges::copy(solid_.history_of(element, std::span(trial_.histories)),
                        solid_.history_of(element, std::span(start_histories_)).begin());
      return;
    }
  }
}

bool ElementTrials::is_past_peak() {
  const Eigen::VectorXd last_part =
      1e-3 * (as_vector(trial_.deformations) - as_vector(state_->deformations));
  const double work = last_part.dot(as_vector(forces_));
  for (Eigen::Index i = 0; i < last_part.size(); ++i) trial_.deformations[i] -= last_part[i];
  respond();
  return work < last_part.dot(as_vector(forces_));
}

void ElementTrials::add_energy(StepEnergy& energy) const {
  for (std::size_t element = 0; element < fields_.size(); ++element) {
    energy.elastic_before += start_fields_[element].stored_energy;
    energy.elastic += fields_[element].stored_energy;
    energy.fracture += fields_[element].dissipated - start_fields_[element].dissipated;
  }
}

void ElementTrials::apply(SolidState& state) {
  state.deformations = trial_.deformations;
  state.histories.swap(trial_.histories);
  is_applied_ = true;
}

}  // namespace quoin
