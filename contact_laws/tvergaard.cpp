// The law of Abbas et al. (2023): Tvergaard's bond on the intact share of the joint, and Coulomb's
// friction on the damaged share. Equation numbers are the paper's.

#include "contact_laws/authoring.h"
#include "contact_laws/fracture_energy.h"

namespace quoin {
namespace {

class Tvergaard final : public Law {
 public:
  explicit Tvergaard(const LawValues& values)
      : onset_(value_of(values, "onset_opening")),
        stiffness_ratio_(value_of(values, "stiffness_ratio")),
        normal_stiffness_(value_of(values, "tensile_strength") / onset_),  // Eq. A.7
        shear_stiffness_(normal_stiffness_ / stiffness_ratio_),            // Eq. A.3
        energy_(value_of(values, "energy_factor") * value_of(values, "mode1_energy")),
        decay_length_(energy_ / value_of(values, "tensile_strength")),
        friction_(value_of(values, "friction")),
        blend_pressure_(value_of(values, "stiffening") != 0 ? value_of(values, "blend_pressure")
                                                            : infinity) {}

  int history_size() const override { return slot_count; }

  void start(History history, Bond bond) const override {
    history[damage_slot] = bond == Bond::none ? 1 : 0;
    history[reach_slot] = onset_;
  }

  void secants(ConstHistory history, const Jump& jump,
               std::span<Primitive> primitives) const override {
    const double reach = reach_after(history, jump);
    const double damage = damage_at(history, reach);
    const double intact = 1 - damage;
    const double beta = onset_ / reach;  // Eq. 25 in tension; it is 1 in compression
    const double blend = std::min(1.0, normal_stiffness_ * closure(jump) / blend_pressure_);
    const double alpha = beta + blend * (intact - beta);  // Eq. 26
    primitives[0] = {.tension_stiffness = intact * beta * normal_stiffness_,
                     .compression_stiffness = normal_stiffness_,
                     .shear_stiffness = intact * alpha * shear_stiffness_,
                     .slider_stiffness = damage * shear_stiffness_,
                     .friction = damage * friction_,
                     .slider_anchor = anchor_at(history, anchor_slot)};
  }

  double commit(History history, const Jump& from, const Jump& to,
                std::span<const Primitive> /*primitives*/,
                std::span<const Traction> /*tractions*/) const override {
    const double reach = reach_after(history, to);
    const bool softened = bonded(history) && reach > onset_;
    const double energy = softened ? fracture_energy(*this, history, from, to, energy_) : 0;
    history[damage_slot] = damage_at(history, reach);
    history[reach_slot] = reach;
    drag_anchor(history, anchor_slot, slip_of(to), friction_ * stiffness_ratio_ * closure(to));
    return energy;
  }

  double damage(ConstHistory history) const override { return history[damage_slot]; }
  bool bonded(ConstHistory history) const override { return history[damage_slot] < 1; }

 private:
  /// The reach is the largest equivalent opening λ so far, and at least λ0.
  enum Slot { damage_slot, reach_slot, anchor_slot, slot_count = anchor_slot + 2 };

  /// The intact share at which the bond counts as broken. The paper's never quite does.
  static constexpr double cut_off = 1e-6;

  /// Eqs. A.2 and A.4.
  double reach_after(ConstHistory history, const Jump& jump) const {
    const double squared =
        square(positive_opening(jump)) + slip_of(jump).squaredNorm() / stiffness_ratio_;
    return std::max(history[reach_slot], std::sqrt(squared));
  }

  /// Eq. 22.
  double damage_at(ConstHistory history, double reach) const {
    if (reach == history[reach_slot] || !bonded(history)) return history[damage_slot];
    const double intact = std::exp((onset_ - reach) / decay_length_);
    return intact <= cut_off ? 1 : 1 - intact;
  }

  double onset_;
  double stiffness_ratio_;
  double normal_stiffness_;
  double shear_stiffness_;
  double energy_;
  double decay_length_;
  double friction_;
  double blend_pressure_;
};

}  // namespace

LawType tvergaard_law() {
  using enum LawParameter::Range;
  return {
      "tvergaard",
      "Tvergaard's bond, stiffer under pressure, with friction where it is damaged (Abbas 2023)",
      {keys::tensile_strength,
       {"mode1_energy", "J/m^2", "work that breaks the joint in tension, from the peak on"},
       {"onset_opening", "m", "λ0: the opening at the peak"},
       {"stiffness_ratio", "", "δs: the normal stiffness over the shear stiffness"},
       keys::friction,
       {"energy_factor", "", "ζ: multiplies mode1_energy", positive, 1.0},
       {"blend_pressure", "Pa", "-γ: the pressure at which the stiffening is complete", positive,
        1e6},
       {.key = "stiffening",
        .meaning = "whether pressure stiffens the damaged bond in shear",
        .range = any,
        .fallback = 1.0,
        .kind = LawParameter::Kind::flag}},
      construct<Tvergaard>};
}

}  // namespace quoin
