#pragma once

#include <span>
#include <vector>

#include "core/meshes/solid.h"
#include "solvers/step_energy.h"

namespace quoin {

/// The elements of one body during a step: what they make of each deformation that is tried.
///
/// Deformations and forces are in the elements' own axes, and listed as in a SolidState.
class ElementTrials {
 public:
  explicit ElementTrials(const Solid& solid);

  /// Begins a step. The state must stay as it is until the step is finished.
  void start(const SolidState& state);

  const std::vector<double>& start_deformations() const { return state_->deformations; }
  const std::vector<double>& start_forces() const { return start_forces_; }
  const ElementFields& start_fields(int element) const { return start_fields_[element]; }

  /// To be set before respond(), which finds the forces and leaves the deformations as they are.
  std::vector<double>& deformations() { return trial_.deformations; }
  const std::vector<double>& forces() const { return forces_; }

  void respond();
  void respond(int element, Eigen::MatrixXd* slope);

  /// Whether the body softens as a whole if it goes on as it was last tried. That trial is lost.
  bool is_past_peak();

  /// A shielded element takes no more damage. That serves only to make a guess; see localise().
  void shield(int element, bool shielded) { shielded_[element] = shielded; }

  /// Gives an element, for the rest of this step, the history that it would have if it went on as
  /// it was last tried until it had lost this share of its strength. One that would
  /// gain as much instead stays as it is.
  void notch(int element, double share);

  /// The share of its stiffness that each shielded element would have lost in the last trial.
  std::span<const double> overloads() const { return overloads_; }

  void add_energy(StepEnergy& energy) const;

  /// Makes the last trial the state.
  void apply(SolidState& state);

 private:
  void respond_shielded(int element, Eigen::MatrixXd* slope);

  const Solid& solid_;
  const SolidState* state_ = nullptr;
  std::vector<double> start_histories_;
  SolidState trial_;
  bool is_applied_ = false;  ///< whether the last trial is the state
  std::vector<double> start_forces_;
  std::vector<double> forces_;
  std::vector<ElementFields> start_fields_;
  std::vector<ElementFields> fields_;
  std::vector<bool> shielded_;
  std::vector<double> overloads_;
};

}  // namespace quoin
