#include "solvers/fclib/friction_sweeps.h"

#include <cmath>

namespace quoin {
namespace {

void carry_on(std::vector<Vector3>& values, std::vector<Vector3>& last, double momentum) {
  last.resize(values.size(), Vector3::Zero());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Vector3 now = values[i];
    values[i] += momentum * (now - last[i]);
    last[i] = now;
  }
}

}  // namespace

FrictionSweeps::Contact::Contact(const Matrix3& mobility, double with_friction)
    : coupling(mobility.block<2, 1>(1, 0)), friction(with_friction) {
  // A direction that cannot move needs some mobility all the same.
  const double least = mobility.trace() > 0 ? 1e-9 * mobility.trace() : 1;
  const Matrix3& w = mobility;
  const double shear =
      0.5 * (w(1, 1) + w(2, 2)) + std::sqrt(square(0.5 * (w(1, 1) - w(2, 2))) + square(w(1, 2)));
  normal_mobility = std::max(w(0, 0), least);
  normal_gain = 1 / normal_mobility;
  shear_gain = 1 / std::max(shear, least);
}

Vector3 FrictionSweeps::Contact::renewed(const Vector3& before, const Vector3& velocity) const {
  const double pressure = before[0] - normal_gain * velocity[0];
  if (pressure <= 0) return Vector3::Zero();
  Vector2 shear =
      before.tail<2>() - shear_gain * (velocity.tail<2>() + (pressure - before[0]) * coupling);
  const double bound = friction * pressure;
  if (shear.squaredNorm() > square(bound)) shear *= bound / shear.norm();
  return {pressure, shear[0], shear[1]};
}

FrictionSweeps::FrictionSweeps(const LocalForm& form) : form_(form) {
  contacts_.reserve(form.contact_count());
  for (int contact = 0; contact < form.contact_count(); ++contact) {
    contacts_.emplace_back(form.mobility(contact), form.friction[contact]);
  }
  reactions_.assign(contacts_.size(), Vector3::Zero());
  effects_.assign(form.mass.size(), Vector3::Zero());
}

void FrictionSweeps::start(const std::vector<Vector3>& reactions) {
  reactions_ = reactions;
  if (form_.is_global) form_.find_effects(reactions_, effects_);
  nesterov_ = {};
  momentum_ = 0;
}

double FrictionSweeps::sweep(Pace pace) {
  if (pace == Pace::accelerated) {
    carry_on(reactions_, last_reactions_, momentum_);
    carry_on(effects_, last_effects_, momentum_);
  }
  const std::span<Vector3> effects = form_.is_global ? effects_ : reactions_;
  double energy = 0;
  for (int index = 0; index < form_.contact_count(); ++index) {
    const Contact& contact = contacts_[index];
    const Vector3 after = contact.renewed(reactions_[index], form_.velocity(index, effects));
    const Vector3 change = after - reactions_[index];
    const double squared = change.squaredNorm();
    if (squared == 0) continue;
    reactions_[index] = after;
    if (form_.is_global) form_.scatter.spread(index, change, effects);
    energy += contact.normal_mobility * squared;
  }
  if (pace == Pace::plain) nesterov_ = {};
  momentum_ = pace == Pace::plain ? 0 : nesterov_.momentum_after(energy);
  return energy;
}

void FrictionSweeps::scale_steps(double factor) {
  for (Contact& contact : contacts_) {
    contact.normal_gain *= factor;
    contact.shear_gain *= factor;
  }
}

double FrictionSweeps::measure_error() {
  if (!form_.is_global) return form_.error(reactions_, reactions_);
  // Rounding makes the running sums drift.
  form_.find_effects(reactions_, effects_);
  form_.find_effects(last_reactions_.empty() ? reactions_ : last_reactions_, last_effects_);
  return form_.error(reactions_, effects_);
}

}  // namespace quoin
