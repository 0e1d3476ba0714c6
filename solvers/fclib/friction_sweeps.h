#pragma once

#include <vector>

#include "solvers/fclib/local_form.h"
#include "solvers/gauss_seidel/pace.h"

namespace quoin {

/// Gauss–Seidel on a local form, contact by contact.
class FrictionSweeps {
 public:
  /// Starts from zero. The form must outlive this.
  explicit FrictionSweeps(const LocalForm& form);

  void start(const std::vector<Vector3>& reactions);

  /// Returns the energy of what it changed.
  double sweep(Pace pace);

  double measure_error();

  /// Scales how far each contact moves towards its law. The solutions stay the same.
  void scale_steps(double factor);

  const std::vector<Vector3>& reactions() const { return reactions_; }

 private:
  struct Contact {
    Contact(const Matrix3& mobility, double with_friction);

    /// A reaction that obeys the laws, or comes closer, given the velocity under `before`.
    Vector3 renewed(const Vector3& before, const Vector3& velocity) const;

    Vector2 coupling;  ///< the slip per unit pressure
    double normal_mobility;
    double normal_gain;
    double shear_gain;
    double friction;
  };

  const LocalForm& form_;
  std::vector<Contact> contacts_;
  std::vector<Vector3> reactions_;
  std::vector<Vector3> effects_;  ///< kept up only in a global problem
  std::vector<Vector3> last_reactions_;
  std::vector<Vector3> last_effects_;
  Nesterov nesterov_;
  double momentum_ = 0;
};

}  // namespace quoin
