// The potential of Park, Paulino and Roesler, with the friction that Yu et al. (2024) raise
// smoothly up to the peak. Equation numbers are Yu's.

#include <fmt/format.h>

#include "contact_laws/authoring.h"
#include "contact_laws/fracture_energy.h"

namespace quoin {
namespace {

/// One mode's factor of the potential (Eq. 1). It is scaled here to fall from 1 to 0:
/// f(x) = (1 - x)^α (1 + α x / m)^m, where x is the separation over the final one.
class PprMode {
 public:
  struct Factor {
    double value;   ///< f
    double secant;  ///< -f' over the separation, in 1/m^2
  };

  /// `side` is "normal" or "shear", as the mode's keys begin.
  PprMode(const LawValues& values, const std::string& side, double strength, double energy)
      : energy_(energy),
        shape_(value_of(values, side + "_shape")),
        slope_(value_of(values, side + "_slope")),
        unloading_shape_(value_of(values, side + "_unloading_shape")) {
    require_above(values, side + "_shape", 1, "the shape of a curve that never softens");
    require_below(values, side + "_slope", 1 / std::sqrt(shape_),
                  fmt::format("1 / sqrt({}_shape)", side));
    exponent_ = shape_ * (shape_ - 1) * square(slope_) / (1 - shape_ * square(slope_));  // Eq. 8
    final_ = energy / strength * slope_ * at(slope_).secant;  // Eq. 2, while final_ is still 1
  }

  double energy() const { return energy_; }
  double final_separation() const { return final_; }
  double peak_separation() const { return slope_ * final_; }

  Factor at(double separation) const {
    const double x = separation / final_;
    if (x >= 1) return {0, 0};
    const double rise = shape_ * x / exponent_;
    const double shared =
        std::exp((shape_ - 1) * std::log1p(-x) + (exponent_ - 1) * std::log1p(rise));
    return {shared * (1 - x) * (1 + rise),
            shared * shape_ * (1 + shape_ / exponent_) / square(final_)};
  }

  /// How Eq. 17 scales the secant at the `farthest` separation, on the way back from it.
  double unloading(double separation, double farthest) const {
    if (unloading_shape_ == 1 || separation >= farthest) return 1;
    constexpr double least_ratio = 1e-9;  // an exponent below 1 has no finite secant at the origin
    return std::pow(std::max(separation / farthest, least_ratio), unloading_shape_ - 1);
  }

 private:
  double energy_;
  double shape_;
  double slope_;
  double unloading_shape_;
  double exponent_ = 0;
  double final_ = 1;
};

class Ppr final : public Law {
 public:
  explicit Ppr(const LawValues& values)
      : normal_(values, "normal", value_of(values, "tensile_strength"),
                value_of(values, "mode1_energy")),
        shear_(values, "shear", value_of(values, "shear_strength"),
               value_of(values, "mode2_energy")),
        shear_strength_(value_of(values, "shear_strength")),
        compression_stiffness_(normal_.energy() * normal_.at(0).secant),
        friction_(value_of(values, "friction")),
        friction_exponent_(value_of(values, "friction_exponent")) {}

  int history_size() const override { return slot_count; }

  void start(History history, Bond bond) const override {
    if (bond == Bond::intact) return;
    history[damage_slot] = 1;
    history[opening_slot] = normal_.final_separation();
  }

  void secants(ConstHistory history, const Jump& jump,
               std::span<Primitive> primitives) const override {
    Primitive& primitive = primitives[0];
    primitive = {.compression_stiffness = compression_stiffness_,
                 .friction = friction_,
                 .slider_anchor = anchor_at(history, anchor_slot)};
    const double opening = positive_opening(jump);
    const double slip = slip_of(jump).norm();
    const double widest = std::max(history[opening_slot], opening);
    const double farthest = std::max(history[slip_slot], slip);
    if (!holds(widest, farthest)) return;

    const PprMode::Factor across = normal_.at(widest);
    const PprMode::Factor along = shear_.at(farthest);
    const double across_now = opening == widest ? across.value : normal_.at(opening).value;
    const double along_now = slip == farthest ? along.value : shear_.at(slip).value;
    primitive.tension_stiffness =
        across.secant * energy_left(normal_, along_now) * normal_.unloading(opening, widest);
    primitive.shear_stiffness =
        along.secant * energy_left(shear_, across_now) * shear_.unloading(slip, farthest);
    if (farthest < shear_.peak_separation()) {  // Eqs. 11 and 12
      const double pure_shear = shear_.energy() * along.secant * farthest;
      primitive.friction *= std::pow(pure_shear / shear_strength_, friction_exponent_);
    }
  }

  double commit(History history, const Jump& from, const Jump& to,
                std::span<const Primitive> primitives,
                std::span<const Traction> tractions) const override {
    set_anchor(history, anchor_slot, anchor_after(primitives[0], to, tractions[0]));
    if (!bonded(history) || from == to) return 0;
    const double energy =
        fracture_energy(*this, history, from, to, std::min(normal_.energy(), shear_.energy()));
    history[opening_slot] = std::max(history[opening_slot], to.x());
    history[slip_slot] = std::max(history[slip_slot], slip_of(to).norm());
    const double left =
        normal_.at(history[opening_slot]).value * shear_.at(history[slip_slot]).value;
    history[damage_slot] = std::max(history[damage_slot], 1 - left);
    return energy;
  }

  double damage(ConstHistory history) const override { return history[damage_slot]; }

  bool bonded(ConstHistory history) const override {
    return holds(history[opening_slot], history[slip_slot]);
  }

 private:
  /// The opening and the slip are the largest so far.
  enum Slot { damage_slot, opening_slot, slip_slot, anchor_slot, slot_count = anchor_slot + 2 };

  bool holds(double widest, double farthest) const {
    return widest < normal_.final_separation() && farthest < shear_.final_separation();
  }

  /// The other mode's bracket in Eq. 1, with Eqs. 6 and 7 worked in. It is cut off where it would
  /// turn negative, at the conjugate final separation.
  double energy_left(const PprMode& mode, double other_factor) const {
    const double larger = std::max(normal_.energy(), shear_.energy());
    return std::max(0.0, mode.energy() - larger * (1 - other_factor));
  }

  PprMode normal_;
  PprMode shear_;
  double shear_strength_;
  double compression_stiffness_;
  double friction_;
  double friction_exponent_;
};

}  // namespace

LawType ppr_law() {
  using enum LawParameter::Range;
  return {
      "ppr",
      "the PPR potential, with friction that rises smoothly up to the peak (Yu 2024)",
      {keys::tensile_strength,
       keys::shear_strength,
       keys::mode1_energy,
       keys::mode2_energy,
       {"normal_slope", "", "λn: the opening at the peak over the final opening"},
       {"shear_slope", "", "λt: the slip at the peak over the final slip"},
       {"normal_shape", "", "α: softening in tension is concave below 2 and convex above"},
       {"shear_shape", "", "β: softening in shear is concave below 2 and convex above"},
       keys::friction,
       {"friction_exponent", "", "s: friction grows as the shear traction to this power",
        not_negative},
       {"normal_unloading_shape", "", "αv: the power of the opening in unloading", positive, 1.0},
       {"shear_unloading_shape", "", "βv: the power of the slip in unloading", positive, 1.0}},
      construct<Ppr>};
}

}  // namespace quoin
