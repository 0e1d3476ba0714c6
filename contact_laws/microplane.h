#pragma once

#include "contact_laws/law.h"

namespace quoin {

/// What the microplanes of a joint have in common.
struct MicroplaneMaterial {
  double stiffness = 0;
  double elastic_limit = 0;
  double ductility = 0;
  double energy = 0;
  double friction = 0;
  double asperity_height = infinity;
  double final_angle = 0;
  double wear_energy = infinity;
};

/// One facet of a rough joint, with Alfano and Sacco's law in its own axes. Equation numbers are
/// those of Serpieri et al. (2015). Each function takes the facet's own part of the history.
class Microplane {
 public:
  /// A slip along `direction` climbs the facet at `angle`. `fraction` is its share of the joint.
  Microplane(const MicroplaneMaterial& material, double angle, double direction, double fraction);

  int history_size() const { return wears() ? slot_count : wear_slot; }
  double fraction() const { return fraction_; }
  bool inclined() const { return angle_ > 0; }

  void start(History history, Bond bond) const;
  Primitive secant(ConstHistory history, const Jump& jump) const;
  double commit(History history, const Jump& from, const Jump& to) const;

  static double damage(ConstHistory history) { return history[damage_slot]; }
  /// Whether the facet faces the one that it broke from. Faces that meet later do not interlock.
  static bool mated(ConstHistory history) { return history[mated_slot] != 0; }

 private:
  /// Only a facet that wears has the slots from wear_slot on: the work of friction ζ, and the work
  /// and the stresses that the last step was taken with.
  enum Slot {
    damage_slot,
    mated_slot,
    anchor_slot,
    wear_slot = anchor_slot + 2,
    last_wear_slot,
    last_stress_slot,
    slot_count = last_stress_slot + 3
  };

  bool wears() const { return material_.wear_energy < infinity && angle_ > material_.final_angle; }
  Matrix3 axes_at(double angle) const;
  Matrix3 worn_axes(double wear) const;
  double damage_after(ConstHistory history, const Jump& own) const;
  double wear_down(History history, const Jump& from, const Jump& to, const Primitive& end) const;

  MicroplaneMaterial material_;
  double angle_;
  Vector2 uphill_;
  double fraction_;
  Matrix3 axes_;
};

}  // namespace quoin
