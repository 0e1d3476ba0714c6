#include "contact_laws/microplane.h"

#include "contact_laws/authoring.h"
#include "contact_laws/fracture_energy.h"

namespace quoin {

Microplane::Microplane(const MicroplaneMaterial& material, double angle, double direction,
                       double fraction)
    : material_(material),
      angle_(angle),
      uphill_(std::cos(direction), std::sin(direction)),
      fraction_(fraction),
      axes_(axes_at(angle)) {}

void Microplane::start(History history, Bond bond) const {
  history[bond == Bond::intact ? mated_slot : damage_slot] = 1;
}

/// Eq. 5, about the facet's own level line. A facet tilted along tangent 1 keeps tangent 2, as 2D
/// scenes need.
Matrix3 Microplane::axes_at(double angle) const {
  const double cosine = std::cos(angle);
  const Vector2 tilt = std::sin(angle) * uphill_;
  Matrix3 axes = Matrix3::Identity();
  axes.row(0) << cosine, -tilt.x(), -tilt.y();
  axes.col(0).tail<2>() = tilt;
  axes.bottomRightCorner<2, 2>() += (cosine - 1) * uphill_ * uphill_.transpose();
  return axes;
}

/// Eq. 22.
Matrix3 Microplane::worn_axes(double wear) const {
  const double final = material_.final_angle;
  return axes_at(final + (angle_ - final) * std::exp(-wear / material_.wear_energy));
}

/// Eqs. 6 and 7 of Albarella et al. (2015).
double Microplane::damage_after(ConstHistory history, const Jump& own) const {
  const double squared = square(positive_opening(own)) + slip_of(own).squaredNorm();
  if (squared <= square(material_.elastic_limit)) return damage(history);
  const double reached = (1 - material_.elastic_limit / std::sqrt(squared)) / material_.ductility;
  return std::clamp(reached, damage(history), 1.0);
}

/// Eq. 6, weighted by the area still in contact (Eq. 17).
Primitive Microplane::secant(ConstHistory history, const Jump& jump) const {
  Matrix3 axes = Matrix3::Identity();
  double area = fraction_;
  if (mated(history)) {
    axes = wears() ? worn_axes(history[wear_slot]) : axes_;
    area *= std::max(0.0, 1 - positive_opening(jump) / material_.asperity_height);
  }
  const double stiffness = area * material_.stiffness;
  const double damage = damage_after(history, axes * jump);
  return {.tension_stiffness = (1 - damage) * stiffness,
          .compression_stiffness = stiffness,
          .shear_stiffness = (1 - damage) * stiffness,
          .slider_stiffness = damage * stiffness,
          .friction = damage * material_.friction,
          .slider_anchor = anchor_at(history, anchor_slot),
          .axes = axes};
}

double Microplane::commit(History history, const Jump& from, const Jump& to) const {
  const Primitive end = secant(history, to);
  const Jump own = end.axes * to;
  const double damage_now = damage_after(history, own);
  double energy = 0;
  if (damage_now > damage(history) || material_.asperity_height < infinity) {
    const auto secant_at = [&](const Jump& jump) { return secant(history, jump); };
    energy = fracture_energy(std::cref(secant_at), from, to, fraction_ * material_.energy);
  }
  history[damage_slot] = damage_now;
  drag_anchor(history, anchor_slot, slip_of(own), material_.friction * closure(own));
  if (wears() && mated(history)) energy += wear_down(history, from, to, end);
  return energy;
}

/// Adds this step's friction to the wear (Eq. 23), which turns the facet for the next step. Returns
/// the work that the stresses did as the facet turned between the last step and this one.
double Microplane::wear_down(History history, const Jump& from, const Jump& to,
                             const Primitive& end) const {
  const Traction traction = traction_at(end, to);
  Vector3 stress;
  stress << traction.normal, traction.spring + traction.slider;
  Eigen::Map<Vector3> last_stress(&history[last_stress_slot]);
  const Matrix3 turn = end.axes - worn_axes(history[last_wear_slot]);
  const double energy = -0.5 * (last_stress.dot(turn * to) + stress.dot(turn * from));
  last_stress = stress;
  history[last_wear_slot] = history[wear_slot];

  if (end.compression_stiffness > 0) {
    const double pressure = material_.stiffness * closure(end.axes * to);
    const double travel = (anchor_at(history, anchor_slot) - end.slider_anchor).norm();
    history[wear_slot] += end.friction * pressure * travel;
  }
  return energy;
}

}  // namespace quoin
