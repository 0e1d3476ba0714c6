// An elastic joint with Mohr and Coulomb's criterion and a cut-off in tension (Abbas et al. 2023,
// appendix B). Tension breaks the bond at once, and so does sliding if the joint is brittle.

#include <fmt/format.h>

#include "contact_laws/authoring.h"

namespace quoin {
namespace {

class MohrCoulomb final : public Law {
 public:
  explicit MohrCoulomb(const LawValues& values)
      : normal_stiffness_(value_of(values, "normal_stiffness")),
        shear_stiffness_(value_of(values, "shear_stiffness")),
        friction_(value_of(values, "friction")),
        cohesion_(value_of(values, "cohesion")),
        // With no tensile strength, an opening that is mere round-off must not break the bond.
        tensile_strength_(std::max(value_of(values, "tensile_strength"), 1e-6 * cohesion_)),
        brittle_(value_of(values, "brittle") != 0) {
    const double strength = value_of(values, "tensile_strength");
    if (friction_ * strength > cohesion_ * (1 + 1e-12)) {  // Eq. B.2
      throw LawError("tensile_strength",
                     fmt::format("tensile_strength must be at most {:.6g} (the criterion's apex in "
                                 "Pa, cohesion / friction), not {:.6g}",
                                 cohesion_ / friction_, strength));
    }
  }

  int history_size() const override { return slot_count; }

  void start(History history, Bond bond) const override {
    history[damage_slot] = bond == Bond::none ? 1 : 0;
  }

  void secants(ConstHistory history, const Jump& jump,
               std::span<Primitive> primitives) const override {
    if (bonded(history) && !breaks(history, jump)) {
      primitives[0] = intact(history, jump);
      return;
    }
    // A joint that bursts open loses its shear stress by fracture, and not by sliding.
    const bool bursts = bonded(history) && jump.x() > 0;
    primitives[0] = {.compression_stiffness = normal_stiffness_,
                     .slider_stiffness = shear_stiffness_,
                     .friction = friction_,
                     .slider_anchor = bursts ? slip_of(jump) : anchor_at(history, anchor_slot)};
  }

  double commit(History history, const Jump& from, const Jump& to,
                std::span<const Primitive> primitives,
                std::span<const Traction> tractions) const override {
    double energy = 0;
    if (bonded(history) && breaks(history, to)) {
      if (to.x() > 0) energy = energy_at_break(history, from, to);
      history[damage_slot] = 1;
    }
    set_anchor(history, anchor_slot, anchor_after(primitives[0], to, tractions[0]));
    return energy;
  }

  double damage(ConstHistory history) const override { return history[damage_slot]; }
  bool bonded(ConstHistory history) const override { return history[damage_slot] == 0; }

 private:
  enum Slot { damage_slot, anchor_slot, slot_count = anchor_slot + 2 };

  /// Eq. B.1, whose line runs on into tension.
  Primitive intact(ConstHistory history, const Jump& jump) const {
    const double tension = normal_stiffness_ * positive_opening(jump);
    return {.tension_stiffness = normal_stiffness_,
            .compression_stiffness = normal_stiffness_,
            .slider_stiffness = shear_stiffness_,
            .friction = friction_,
            .cohesion = std::max(0.0, cohesion_ - friction_ * tension),
            .slider_anchor = anchor_at(history, anchor_slot)};
  }

  bool breaks(ConstHistory history, const Jump& jump) const {
    constexpr double round_off = 1 + 1e-12;  // a joint loaded to its very strength still holds
    const double normal = normal_stiffness_ * jump.x();
    if (normal > tensile_strength_ * round_off) return true;
    if (!brittle_) return false;
    const double shear =
        shear_stiffness_ * (slip_of(jump) - anchor_at(history, anchor_slot)).norm();
    return shear > (cohesion_ - friction_ * normal) * round_off;
  }

  /// What the springs hold where the path leaves the elastic domain, found by bisection.
  double energy_at_break(ConstHistory history, Jump holds, Jump broken) const {
    for (int halving = 0; halving < 50; ++halving) {
      const Jump middle = 0.5 * (holds + broken);
      (breaks(history, middle) ? broken : holds) = middle;
    }
    const Primitive primitive = intact(history, holds);
    return stored_energy(primitive, traction_at(primitive, holds));
  }

  double normal_stiffness_;
  double shear_stiffness_;
  double friction_;
  double cohesion_;
  double tensile_strength_;
  bool brittle_;
};

}  // namespace

LawType mohr_coulomb_law() {
  using enum LawParameter::Range;
  return {"mohr_coulomb",
          "an elastic joint with cohesion, friction and a cut-off in tension",
          {keys::friction,
           {"cohesion", "Pa", "shear strength under no normal stress", not_negative},
           {"tensile_strength", "Pa", "stress at which the joint breaks open", not_negative},
           keys::normal_stiffness,
           keys::shear_stiffness,
           {.key = "brittle",
            .meaning = "whether the first sliding destroys the cohesion and the tensile strength",
            .range = any,
            .fallback = 0.0,
            .kind = LawParameter::Kind::flag}},
          construct<MohrCoulomb>};
}

}  // namespace quoin
