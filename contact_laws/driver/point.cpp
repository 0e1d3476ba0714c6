#include "contact_laws/driver/point.h"

#include <algorithm>
#include <cmath>

#include "contact_laws/fresh_point.h"
#include "contact_laws/response.h"
#include "contact_laws/root.h"

namespace quoin {
namespace {

/// What a rigid slider must hold for the shear stress along `direction` to be `wanted`. It keeps
/// what it held across that direction, as far as its bound allows.
Vector2 holding_stress(const Vector2& held, const Vector2& direction, double wanted, double bound) {
  const double along = std::clamp(wanted, -bound, bound);
  const Vector2 across = held - held.dot(direction) * direction;
  return along * direction + no_longer_than(across, std::sqrt(square(bound) - square(along)));
}

}  // namespace

SinglePoint::SinglePoint(const Law& law)
    : law_(&law), tractions_(law.primitive_count()), carried_(law.primitive_count()) {
  FreshPoint fresh(law);
  history_ = std::move(fresh.history);
  primitives_ = std::move(fresh.primitives);
  state_.damage = law.damage(history_);
  for (const Primitive& primitive : primitives_) stiffness_ += stiffest_spring(primitive);
}

bool SinglePoint::step(const Demand& demand) {
  Jump jump = state_.jump;
  if (demand.shear_stress) {
    if (!settle_slip(jump, demand)) return false;
  } else {
    jump.tail<2>() = demand.slip;
  }
  if (!settle_opening(jump, demand)) return false;
  state_.stress = stress_at(jump, demand);
  require_compliance(jump);
  commit(jump);
  return true;
}

Vector3 SinglePoint::stress_at(const Jump& jump, const Demand& demand) {
  law_->secants(history_, jump, primitives_);
  Vector3 stress = Vector3::Zero();
  for (std::size_t k = 0; k < primitives_.size(); ++k) {
    const Primitive& primitive = primitives_[k];
    Traction held{.normal = demand.normal_control == Control::stress ? demand.normal : 0,
                  .slider = carried_[k].slider};
    if (demand.shear_stress && primitive.slider_stiffness == rigid) {
      const Traction trial = traction_at(primitive, jump, held);
      held.slider = holding_stress(held.slider, demand.direction,
                                   *demand.shear_stress - trial.spring.dot(demand.direction),
                                   slider_bound(primitive, trial.normal));
    }
    tractions_[k] = traction_at(primitive, jump, held);
    stress += joint_stress(primitive, tractions_[k]);
  }
  trial_size_ = stress.norm();
  return stress;
}

/// The signed distance to the nearest place where `stress`, a function of it, meets `target`.
template <class Stress>
std::optional<double> SinglePoint::distance_to(double target, double tolerance,
                                               const Stress& stress) const {
  constexpr double farthest = 1e3;  // m
  const double lack = target - stress(0);
  const double scale = std::max({std::abs(target), trial_size_, largest_stress_});
  if (std::abs(lack) <= tolerance * scale) return 0.0;
  const double sense = lack > 0 ? 1 : -1;
  const auto excess = [&](double distance) { return sense * (target - stress(sense * distance)); };
  const std::optional<double> distance =
      first_root(std::cref(excess), std::abs(lack), std::min(std::abs(lack) / stiffness_, 1e-3),
                 farthest, tolerance * scale);
  if (distance && std::abs(excess(*distance)) <= 1e-6 * scale) return sense * *distance;
  return std::nullopt;
}

bool SinglePoint::settle_opening(Jump& jump, const Demand& demand) {
  if (demand.normal_control == Control::jump) {
    jump.x() = demand.normal;
    return true;
  }
  // A rigid joint goes no further than shut, where it carries any pressure.
  const double least = primitives_[0].compression_stiffness == rigid ? 0 : -infinity;
  const double start = least == 0 && demand.normal < 0 ? 0 : state_.jump.x();
  const auto opening_at = [&](double distance) { return std::max(least, start + distance); };
  const std::optional<double> distance = distance_to(demand.normal, 1e-12, [&](double trial) {
    return stress_at({opening_at(trial), jump.y(), jump.z()}, demand).x();
  });
  if (distance) jump.x() = opening_at(*distance);
  return distance.has_value();
}

bool SinglePoint::settle_slip(Jump& jump, const Demand& demand) {
  const Vector2 start = state_.jump.tail<2>();
  const std::optional<double> distance =
      distance_to(*demand.shear_stress, 1e-10, [&](double trial) {
        jump.tail<2>() = start + trial * demand.direction;
        if (!settle_opening(jump, demand)) return std::nan("");
        return stress_at(jump, demand).tail<2>().dot(demand.direction);
      });
  if (distance) jump.tail<2>() = start + *distance * demand.direction;
  return distance.has_value();
}

void SinglePoint::require_compliance(const Jump& jump) const {
  const Primitive& primitive = primitives_[0];
  if (jump.x() < 0 && primitive.compression_stiffness == rigid) {
    throw RigidityError(
        "this joint is rigid in compression, so its opening cannot be negative: give a "
        "normal_stress instead");
  }
  if (jump.x() > 0 && primitive.tension_stiffness == rigid) {
    throw RigidityError("this joint cannot open: give a normal_stress instead");
  }
  const bool welded = primitive.slider_stiffness == rigid && primitive.cohesion == infinity;
  if (welded && jump.tail<2>() != primitive.slider_anchor) {
    throw RigidityError("this joint cannot slip: give a shear_stress instead");
  }
}

void SinglePoint::commit(const Jump& jump) {
  law_->commit(history_, state_.jump, jump, primitives_, tractions_);
  carried_ = tractions_;
  state_.jump = jump;
  state_.damage = law_->damage(history_);
  state_.friction_stress.setZero();
  for (std::size_t k = 0; k < primitives_.size(); ++k) {
    state_.friction_stress += friction_stress(primitives_[k], tractions_[k]);
  }
  largest_stress_ = std::max(largest_stress_, state_.stress.norm());
}

}  // namespace quoin
