// Crushing, for any law: past a compressive strength the joint closes for good by `crush`, and the
// strength softens with it. The law inside sees the opening from the crushed faces.

#include "contact_laws/crushing.h"

#include <fmt/format.h>

#include <array>

#include "contact_laws/authoring.h"
#include "contact_laws/fresh_point.h"
#include "contact_laws/root.h"

namespace quoin {
namespace {

/// The pressure that the joint can carry: it falls exponentially from `peak` to `residual`.
struct CrushingCurve {
  double peak;
  double residual;
  double energy;  ///< the area above the residual; infinite for no softening

  double strength(double crush) const {
    const double drop = peak - residual;
    return residual + drop * std::exp(-drop * crush / energy);
  }

  double work(double from, double to) const {
    if (energy == infinity) return peak * (to - from);
    return residual * (to - from) + energy * (strength(from) - strength(to)) / (peak - residual);
  }
};

/// What the wrapper must know of a law, read from the secants of a new point.
struct Compressibility {
  explicit Compressibility(const Law& law) {
    const std::vector<Primitive> primitives = FreshPoint(law).primitives;
    for (const Primitive& primitive : primitives) {
      stiffness += primitive.compression_stiffness * square(primitive.axes(0, 0));
    }
    level = primitives.size() == 1 && primitives[0].axes(0, 0) == 1;
  }

  double stiffness = 0;
  bool level = true;  ///< one primitive, in the joint's own axes
};

Jump from_crushed_faces(const Jump& jump, double crush) { return jump + crush * Jump::UnitX(); }

class Crushing final : public Law {
 public:
  Crushing(std::shared_ptr<const Law> inner, const CrushingCurve& curve,
           const Compressibility& compressibility)
      : inner_(std::move(inner)),
        inner_count_(inner_->primitive_count()),
        curve_(curve),
        compressibility_(compressibility) {}

  int history_size() const override { return 1 + inner_->history_size(); }
  int primitive_count() const override { return compressibility_.level ? 1 : 2 * inner_count_; }

  void start(History history, Bond bond) const override { inner_->start(history.subspan(1), bond); }

  void secants(ConstHistory history, const Jump& jump,
               std::span<Primitive> primitives) const override {
    const double crush = crush_after(history, jump, primitives.first(inner_count_));
    if (compressibility_.level) {
      primitives[0].rest_opening -= history[0];
      primitives[0].pressure_cap = curve_.strength(crush);
      return;
    }
    for (int k = 0; k < inner_count_; ++k) {
      shift_inclined(crush, primitives[k], primitives[inner_count_ + k]);
    }
  }

  double commit(History history, const Jump& from, const Jump& to,
                std::span<const Primitive> /*primitives*/,
                std::span<const Traction> tractions) const override {
    std::vector<Primitive> inner_primitives(inner_count_);
    const double before = history[0];
    const double after = crush_after(history, to, inner_primitives);
    const Jump end = from_crushed_faces(to, after);
    std::vector<Traction> inner_tractions(tractions.begin(), tractions.begin() + inner_count_);
    if (!compressibility_.level) {
      for (int k = 0; k < inner_count_; ++k) {
        inner_tractions[k].spring = tractions[inner_count_ + k].slider;
      }
    }
    history[0] = after;
    return curve_.work(before, after) + inner_->commit(history.subspan(1),
                                                       from_crushed_faces(from, before), end,
                                                       inner_primitives, inner_tractions);
  }

  double damage(ConstHistory history) const override { return inner_->damage(history.subspan(1)); }
  bool bonded(ConstHistory history) const override { return inner_->bonded(history.subspan(1)); }

 private:
  /// The crush at which the inner law's pressure is within the strength. Leaves that law's secants
  /// there in `primitives`.
  double crush_after(ConstHistory history, const Jump& jump,
                     std::span<Primitive> primitives) const {
    const double before = history[0];
    const auto excess_pressure = [&](double growth) {
      const Jump inner_jump = from_crushed_faces(jump, before + growth);
      inner_->secants(history.subspan(1), inner_jump, primitives);
      double pressure = 0;
      for (const Primitive& primitive : primitives) {
        pressure -= joint_stress(primitive, traction_at(primitive, inner_jump)).x();
      }
      return pressure - curve_.strength(before + growth);
    };
    const double excess = excess_pressure(0);
    if (excess <= 0) return before;
    const double growth =
        first_root(std::cref(excess_pressure), excess, excess / compressibility_.stiffness,
                   infinity, 1e-14 * curve_.peak)
            .value_or(0);
    excess_pressure(growth);
    return before + growth;
  }

  /// A cap on each inclined plane would not cap their sum, so the crush moves their origins
  /// instead. A shear spring has no origin to move: it becomes a slider that never gives way.
  static void shift_inclined(double crush, Primitive& plane, Primitive& spring) {
    const Jump origin = -crush * plane.axes.col(0);
    spring = {.compression_stiffness = 0,
              .slider_stiffness = plane.shear_stiffness,
              .cohesion = infinity,
              .slider_anchor = slip_of(origin),
              .axes = plane.axes};
    plane.shear_stiffness = 0;
    plane.rest_opening += origin.x();
    plane.slider_anchor += slip_of(origin);
  }

  std::shared_ptr<const Law> inner_;
  int inner_count_;
  CrushingCurve curve_;
  Compressibility compressibility_;
};

void require_beside(const LawValues& values, std::string_view key, std::string_view needed) {
  if (is_given(values, key) && !is_given(values, needed)) {
    throw LawError(key, fmt::format("{} has no meaning without {}", key, needed));
  }
}

}  // namespace

std::span<const LawParameter> crushing_parameters() {
  using enum LawParameter::Range;
  static constexpr std::array<LawParameter, 3> parameters{
      {{"compressive_strength", "Pa", "pressure at which the joint crushes", positive, {}, "none"},
       {"crushing_energy",
        "J/m^2",
        "work of crushing, above that of the residual strength",
        positive,
        {},
        "no softening"},
       {"residual_strength",
        "Pa",
        "pressure that the crushed joint still carries",
        not_negative,
        {},
        "0"}}};
  return parameters;
}

std::shared_ptr<const Law> with_crushing(std::shared_ptr<const Law> law, const LawValues& values) {
  require_beside(values, "crushing_energy", "compressive_strength");
  require_beside(values, "residual_strength", "crushing_energy");
  if (!is_given(values, "compressive_strength")) return law;

  const Compressibility compressibility(*law);
  if (compressibility.stiffness == rigid) {
    throw LawError("compressive_strength",
                   "a joint that is rigid in compression cannot crush: give the law its "
                   "normal_stiffness (coulomb) or compression_stiffness (exponential)");
  }
  const CrushingCurve curve{value_of(values, "compressive_strength"),
                            value_or(values, "residual_strength", 0),
                            value_or(values, "crushing_energy", infinity)};
  if (is_given(values, "residual_strength")) {
    require_below(values, "residual_strength", curve.peak, "compressive_strength, in Pa");
  }
  if (is_given(values, "crushing_energy")) {
    require_above(values, "crushing_energy",
                  square(curve.peak - curve.residual) / compressibility.stiffness,
                  "in J/m^2, the drop in strength squared over the stiffness, below which the "
                  "joint snaps back");
  }
  return std::make_shared<const Crushing>(std::move(law), curve, compressibility);
}

}  // namespace quoin
