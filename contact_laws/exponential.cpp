// The frictional cohesive law of Venzal et al. (2020): one damage variable softens both springs
// exponentially and brings friction in. Equation numbers are the paper's.

#include <fmt/format.h>

#include "contact_laws/authoring.h"
#include "contact_laws/fracture_energy.h"

namespace quoin {
namespace {

/// The bond in pure tension or in pure shear.
struct PureMode {
  double stiffness;
  double strength;
  double energy;
  double elastic_limit = strength / stiffness;
  double limits_per_metre = stiffness / strength;
};

/// The exponent is mostly whole, and then squaring is quicker than std::pow.
double power(double base, double exponent) {
  auto bits = static_cast<unsigned>(std::min(exponent, 64.0));
  if (bits != exponent) return std::pow(base, exponent);
  double product = 1;
  for (; bits != 0; bits /= 2, base *= base) {
    if (bits % 2 != 0) product *= base;
  }
  return product;
}

class Exponential final : public Law {
 public:
  explicit Exponential(const LawValues& values)
      : tension_{value_of(values, "normal_stiffness"), value_of(values, "tensile_strength"),
                 value_of(values, "mode1_energy")},
        shear_{value_of(values, "shear_stiffness"), value_of(values, "shear_strength"),
               value_of(values, "mode2_energy")},
        compression_stiffness_(value_or(values, "compression_stiffness", rigid)),
        friction_(value_of(values, "friction")),
        friction_exponent_(value_of(values, "friction_exponent")) {
    require_above(values, "mode1_energy", elastic_energy(1),
                  "the elastic energy in J/m^2, tensile_strength^2 / (2 normal_stiffness)");
    require_above(values, "mode2_energy", elastic_energy(0),
                  "the elastic energy in J/m^2, shear_strength^2 / (2 shear_stiffness)");
    require_mixed_modes_to_soften();
  }

  int history_size() const override { return slot_count; }

  void start(History history, Bond bond) const override {
    history[damage_slot] = bond == Bond::none ? 1 : 0;
    history[friction_slot] = friction_at(history[damage_slot]);
  }

  void secants(ConstHistory history, const Jump& jump,
               std::span<Primitive> primitives) const override {
    const double damage = damage_after(history, jump);
    primitives[0] = {
        .tension_stiffness = (1 - damage) * tension_.stiffness,  // Eq. 5
        .compression_stiffness = compression_stiffness_,
        .shear_stiffness = (1 - damage) * shear_.stiffness,
        .friction = damage == history[damage_slot] ? history[friction_slot] : friction_at(damage),
        .slider_anchor = anchor_at(history, anchor_slot)};
  }

  double commit(History history, const Jump& from, const Jump& to,
                std::span<const Primitive> primitives,
                std::span<const Traction> tractions) const override {
    set_anchor(history, anchor_slot, anchor_after(primitives[0], to, tractions[0]));
    const double damage = damage_after(history, to);
    if (damage == history[damage_slot]) return 0;
    const double energy =
        fracture_energy(*this, history, from, to, std::min(tension_.energy, shear_.energy));
    history[damage_slot] = damage;
    history[friction_slot] = friction_at(damage);
    return energy;
  }

  double damage(ConstHistory history) const override { return history[damage_slot]; }
  bool bonded(ConstHistory history) const override { return history[damage_slot] < 1; }

 private:
  /// The friction follows from the damage, and is kept to save a power in every trial.
  enum Slot { damage_slot, friction_slot, anchor_slot, slot_count = anchor_slot + 2 };

  /// The share of the strength at which the bond counts as broken: η in Eq. 11.
  static constexpr double cut_off = 1e-4;

  /// Half the product of the strength (Eq. 16) and the elastic limit (Eq. 15). Here and below,
  /// `mix` is the share of mode I, Ψ in Eq. 24.
  double elastic_energy(double mix) const {
    const auto blend = [mix](double one, double two) {
      return mix * square(one) + (1 - mix) * square(two);
    };
    return 0.5 * std::sqrt(blend(tension_.strength, shear_.strength) *
                           blend(tension_.elastic_limit, shear_.elastic_limit));
  }

  /// Eqs. 17 to 21.
  double mixed_energy(double mix) const {
    return mix * tension_.energy + (1 - mix) * shear_.energy;
  }

  /// Of the stress, with the jump in elastic limits.
  double decay_rate(double mix) const {
    const double elastic = elastic_energy(mix);
    return 2 * elastic / (mixed_energy(mix) - elastic);
  }

  /// Very unequal stiffnesses can give a mixed mode more elastic energy than either pure one.
  void require_mixed_modes_to_soften() const {
    const auto margin = [this](double mix) {
      return square(mixed_energy(mix)) - square(elastic_energy(mix));
    };
    // The margin is a parabola, positive at both ends, so only its vertex needs a look.
    const double curvature = 2 * (margin(0) + margin(1)) - 4 * margin(0.5);
    if (curvature <= 0) return;
    const double mix = std::clamp(0.5 - 0.5 * (margin(1) - margin(0)) / curvature, 0.0, 1.0);
    if (margin(mix) > 0) return;
    throw LawError("mode2_energy",
                   fmt::format("mode1_energy and mode2_energy give {:.6g} J/m^2 at a mix of "
                               "{:.3g}% mode I, which must be above its elastic energy, {:.6g}",
                               mixed_energy(mix), 100 * mix, elastic_energy(mix)));
  }

  /// Eqs. 8 and 9, with the jump measured in elastic limits (Eq. 14).
  double damage_after(ConstHistory history, const Jump& jump) const {
    const double before = history[damage_slot];
    if (before == 1) return 1;
    const double opening_part = square(positive_opening(jump) * tension_.limits_per_metre);
    const double both_parts =
        opening_part + slip_of(jump).squaredNorm() * square(shear_.limits_per_metre);
    if (both_parts <= 1) return before;

    const double reach = std::sqrt(both_parts);
    const double rate =
        opening_part > 0 ? decay_rate(opening_part / both_parts) : shear_decay_rate_;
    const double remaining = std::exp(rate * (1 - reach));
    return remaining <= cut_off ? 1 : std::max(before, 1 - remaining / reach);
  }

  /// Eq. 31.
  double friction_at(double damage) const { return friction_ * power(damage, friction_exponent_); }

  PureMode tension_;
  PureMode shear_;
  double compression_stiffness_;
  double friction_;
  double friction_exponent_;
  double shear_decay_rate_ = decay_rate(0);
};

}  // namespace

LawType exponential_law() {
  using enum LawParameter::Range;
  return {"exponential",
          "exponential softening, with friction that grows with the damage (Venzal 2020)",
          {keys::normal_stiffness,
           keys::shear_stiffness,
           keys::tensile_strength,
           keys::shear_strength,
           keys::mode1_energy,
           keys::mode2_energy,
           keys::friction,
           {"friction_exponent", "", "p: friction grows as the damage to this power", not_negative},
           {"compression_stiffness", "Pa/m", "stiffness in compression", positive, {}, "rigid"}},
          construct<Exponential>};
}

}  // namespace quoin
