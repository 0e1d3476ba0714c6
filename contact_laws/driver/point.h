#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "contact_laws/law.h"

namespace quoin {

/// What is imposed in one direction.
enum class Control : std::uint8_t { jump, stress };

/// What a point must reach by the end of a step.
struct Demand {
  Control normal_control = Control::stress;
  double normal = 0;  ///< an opening or a normal stress
  Vector2 slip = Vector2::Zero();
  /// If given, the point slips on from where it is along `direction` until it carries this.
  std::optional<double> shear_stress;
  Vector2 direction = Vector2::UnitX();
};

struct PointState {
  Jump jump = Jump::Zero();
  Vector3 stress = Vector3::Zero();
  Vector2 friction_stress = Vector2::Zero();
  double damage = 0;
};

/// A jump was imposed on a part of the joint that is rigid.
class RigidityError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// One contact point with no bodies. Copy it to try a step.
class SinglePoint {
 public:
  explicit SinglePoint(const Law& law);

  /// Takes one implicit step. Returns false if the joint cannot carry the stresses, and the point
  /// is then of no more use. Throws RigidityError.
  bool step(const Demand& demand);

  const PointState& state() const { return state_; }
  /// The largest stress so far, which sets the scale of every tolerance.
  double largest_stress() const { return largest_stress_; }

 private:
  Vector3 stress_at(const Jump& jump, const Demand& demand);
  bool settle_opening(Jump& jump, const Demand& demand);
  bool settle_slip(Jump& jump, const Demand& demand);
  template <class Stress>
  std::optional<double> distance_to(double target, double tolerance, const Stress& stress) const;
  void require_compliance(const Jump& jump) const;
  void commit(const Jump& jump);

  const Law* law_;
  std::vector<double> history_;
  std::vector<Primitive> primitives_;  ///< at the last trial
  std::vector<Traction> tractions_;
  double trial_size_ = 0;          ///< of the last trial's stress
  std::vector<Traction> carried_;  ///< at the end of the last step
  PointState state_;
  double stiffness_ = 1;  ///< of the intact joint, summed over all its springs
  double largest_stress_ = 0;
};

}  // namespace quoin
