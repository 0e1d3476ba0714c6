#pragma once

#include <array>
#include <cmath>

#include "tests/validation/laws/curves.h"

namespace quoin::law_curves {

/// The 2D model of Serpieri et al. (2015), written straight from their equations with fixed small
/// steps, to check the law against.
struct PlainMultiplane {
  double strength = 3 * mpa;
  double energy = 300;
  double ductility = 0.9;
  double friction = 0.5;
  double angle = 30 * degree;
  double height = infinity;
  double final_angle = angle;
  double wear_energy = 1;

  struct Plane {
    double side;
    double damage = 0;
    double slid = 0;
    double wear = 0;
  };
  std::array<Plane, 3> planes{{{-1}, {0}, {1}}};

  /// The normal and shear stress; it advances `state`.
  Vector2 stress(std::array<Plane, 3>& state, double opening, double slip) const {
    const double onset = (1 - ductility) * 2 * energy / strength;
    const double stiffness = strength / onset;
    Vector2 total = Vector2::Zero();
    for (Plane& plane : state) {
      const double theta =
          plane.side * (final_angle + (angle - final_angle) * std::exp(-plane.wear / wear_energy));
      const double cosine = std::cos(theta);
      const double sine = std::sin(theta);
      const double across = cosine * opening + sine * slip;
      const double along = cosine * slip - sine * opening;
      const double beta = std::hypot(std::max(across, 0.0), along) / onset - 1;
      if (beta > 0) plane.damage = std::clamp(beta / (ductility * (1 + beta)), plane.damage, 1.0);

      const double pressed = stiffness * std::min(across, 0.0);
      const double rubbing =
          std::clamp(stiffness * (along - plane.slid), friction * pressed, -friction * pressed);
      const double slid = along - rubbing / stiffness;
      plane.wear += plane.damage * rubbing * (slid - plane.slid);
      plane.slid = slid;
      const double normal = std::lerp(stiffness * across, pressed, plane.damage);
      const double shear = std::lerp(stiffness * along, rubbing, plane.damage);
      total += Vector2(cosine * normal - sine * shear, sine * normal + cosine * shear) / 3;
    }
    return total * std::clamp(1 - opening / height, 0.0, 1.0);
  }

  /// Takes one step under `pressure`, by bisection, and returns the opening and the shear stress.
  Vector2 step(double pressure, double slip) {
    double low = -1 * mm;
    double high = 20 * mm;
    for (int halving = 0; halving < 36; ++halving) {
      const double middle = 0.5 * (low + high);
      std::array<Plane, 3> trial = planes;
      (stress(trial, middle, slip).x() < -pressure ? low : high) = middle;
    }
    return {low, stress(planes, low, slip).y()};
  }

  /// Follows the slips of `curve` with `substeps` to a row. The shear stress must be within 0.5% of
  /// its peak at every row, and so must the opening.
  void check(const Curve& curve, double pressure, int substeps) {
    Vector2 largest = Vector2::Zero();
    Vector2 worst = Vector2::Zero();
    for (std::size_t row = 1; row < curve.size(); ++row) {
      Vector2 plain = Vector2::Zero();
      for (int k = 1; k <= substeps; ++k) {
        plain = step(pressure, std::lerp(curve[row - 1].jump.y(), curve[row].jump.y(),
                                         static_cast<double>(k) / substeps));
      }
      largest = largest.cwiseMax(plain.cwiseAbs());
      worst =
          worst.cwiseMax((plain - Vector2(curve[row].jump.x(), curve[row].stress.y())).cwiseAbs());
    }
    CHECK(worst.x() < 0.005 * largest.x());
    CHECK(worst.y() < 0.005 * largest.y());
  }
};

}  // namespace quoin::law_curves
