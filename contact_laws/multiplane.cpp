// A rough joint as a few inclined facets that share one jump and add their tractions (Serpieri et
// al. 2015; in 3D, Albarella et al. 2015). This file lays them out; microplane.cpp has their law.

#include <fmt/format.h>

#include <array>
#include <numbers>

#include "contact_laws/authoring.h"
#include "contact_laws/microplane.h"

namespace quoin {
namespace {

struct Facet {
  double angle;
  double direction;
  double fraction;
};

constexpr int most_facets = 360;

/// A truncated pyramid (Albarella, Eqs. 41 to 43), which with two sides is a ridge.
std::vector<Facet> regular_facets(const LawValues& values) {
  if (!is_given(values, "angle")) throw LawError("angle", "give either angle or planes");
  const double sides = value_or(values, "sides", 2);
  if (sides < 2 || sides > most_facets) {
    throw LawError("sides",
                   fmt::format("sides must be from 2 to {}, not {:g}", most_facets, sides));
  }
  if (values.dimension == 2 && sides != 2) {
    throw LawError("sides", fmt::format("sides must be 2 in a 2D scene, not {:g}", sides));
  }
  const double flat = value_or(values, "flat_fraction", 1.0 / 3);
  std::vector<Facet> facets{{0, 0, flat}};
  for (int side = 0; side < sides; ++side) {
    facets.push_back(
        {value_of(values, "angle"), 2 * std::numbers::pi * side / sides, (1 - flat) / sides});
  }
  return facets;
}

std::vector<Facet> listed_facets(const LawValues& values) {
  for (const char* key : {"angle", "sides", "flat_fraction"}) {
    if (is_given(values, key)) {
      throw LawError(key, fmt::format("{} has no meaning beside a list of planes", key));
    }
  }
  std::vector<Facet> facets;
  double total = 0;
  for (const LawValues::Numbers& row : values.tables.at("planes")) {
    facets.push_back({row.at("angle"), row.at("direction"), row.at("fraction")});
    total += facets.back().fraction;
  }
  if (std::abs(total - 1) > 0.011) {  // three times 0.33 will do
    throw LawError("planes",
                   fmt::format("the fractions of the planes must add up to 1, not {:g}", total));
  }
  for (Facet& facet : facets) facet.fraction /= total;
  return facets;
}

std::vector<Facet> facets_of(const LawValues& values) {
  const bool listed = values.tables.contains("planes");
  std::vector<Facet> facets = listed ? listed_facets(values) : regular_facets(values);
  std::erase_if(facets, [](const Facet& facet) { return facet.fraction == 0; });
  const double orientation = value_of(values, "orientation");
  for (Facet& facet : facets) {
    facet.direction += orientation;
    if (facet.angle >= std::numbers::pi / 2) {
      throw LawError(listed ? "planes" : "angle",
                     fmt::format("angle must be below 90 deg, not {:g} rad", facet.angle));
    }
    if (values.dimension == 2 && facet.angle > 0 && std::abs(std::sin(facet.direction)) > 1e-5) {
      throw LawError(orientation != 0 ? "orientation" : "planes",
                     "in a 2D scene every plane must rise in the direction 0 or 180 deg");
    }
  }
  return facets;
}

void check_wear(const LawValues& values, const std::vector<Facet>& facets) {
  const bool wears = is_given(values, "wear_energy");
  if (wears != is_given(values, "final_angle")) {
    throw LawError(wears ? "wear_energy" : "final_angle",
                   "wear takes both final_angle and wear_energy");
  }
  const double steepest = std::ranges::max(facets, {}, &Facet::angle).angle;
  if (wears && value_of(values, "final_angle") > steepest) {
    throw LawError("final_angle",
                   fmt::format("final_angle must be at most {:.6g} (the steepest plane's angle in "
                               "rad), not {:.6g}",
                               steepest, value_of(values, "final_angle")));
  }
}

MicroplaneMaterial microplane_material(const LawValues& values) {
  require_below(values, "ductility", 1, "a joint that is rigid up to its peak");
  const double strength = value_of(values, "strength");
  const double energy = value_of(values, "energy");
  const double ductility = value_of(values, "ductility");
  const double elastic_limit = (1 - ductility) * 2 * energy / strength;  // Serpieri, Eqs. 8 and 9
  return {.stiffness = strength / elastic_limit,
          .elastic_limit = elastic_limit,
          .ductility = ductility,
          .energy = energy,
          .friction = value_of(values, "friction"),
          .asperity_height = value_or(values, "asperity_height", infinity),
          .final_angle = value_or(values, "final_angle", 0),
          .wear_energy = value_or(values, "wear_energy", infinity)};
}

class Multiplane final : public Law {
 public:
  explicit Multiplane(const LawValues& values) {
    const MicroplaneMaterial material = microplane_material(values);
    const std::vector<Facet> facets = facets_of(values);
    check_wear(values, facets);
    for (const Facet& facet : facets) {
      planes_.emplace_back(material, facet.angle, facet.direction, facet.fraction);
      stride_ = std::max(stride_, planes_.back().history_size());
    }
  }

  int history_size() const override { return stride_ * primitive_count(); }
  int primitive_count() const override { return static_cast<int>(planes_.size()); }

  void start(History history, Bond bond) const override {
    for (std::size_t k = 0; k < planes_.size(); ++k) planes_[k].start(part(history, k), bond);
  }

  void secants(ConstHistory history, const Jump& jump,
               std::span<Primitive> primitives) const override {
    for (std::size_t k = 0; k < planes_.size(); ++k) {
      primitives[k] = planes_[k].secant(part(history, k), jump);
    }
  }

  double commit(History history, const Jump& from, const Jump& to,
                std::span<const Primitive> /*primitives*/,
                std::span<const Traction> /*tractions*/) const override {
    double energy = 0;
    for (std::size_t k = 0; k < planes_.size(); ++k) {
      energy += planes_[k].commit(part(history, k), from, to);
    }
    return energy;
  }

  double damage(ConstHistory history) const override {
    double damaged = 0;
    double whole = 0;  // 1 but for round-off, which would keep a broken joint short of 1
    for (std::size_t k = 0; k < planes_.size(); ++k) {
      damaged += planes_[k].fraction() * Microplane::damage(part(history, k));
      whole += planes_[k].fraction();
    }
    return damaged / whole;
  }

  /// Broken faces still interlock, by their slip from where they were made.
  bool bonded(ConstHistory history) const override {
    const bool rough = std::ranges::any_of(planes_, &Microplane::inclined);
    return (rough && Microplane::mated(history)) || damage(history) < 1;
  }

 private:
  template <class Number>
  std::span<Number> part(std::span<Number> history, std::size_t plane) const {
    return history.subspan(plane * stride_, stride_);
  }

  std::vector<Microplane> planes_;
  int stride_ = 0;
};

}  // namespace

LawType multiplane_law() {
  using enum LawParameter::Kind;
  using enum LawParameter::Range;
  static constexpr std::array<LawParameter, 3> columns{
      {{"angle", "rad", "the plane's slope", not_negative},
       {"direction", "rad", "the direction of the slip that climbs it, from tangent 1", any, 0.0},
       {"fraction", "", "its share of the joint; the shares add up to 1", fraction}}};
  return {"multiplane",
          "a rough joint that interlocks, dilates and wears (Serpieri 2015, Albarella 2015)",
          {{"strength", "Pa", "peak stress of each plane, in tension and in shear"},
           {"energy", "J/m^2", "work that breaks the joint, friction aside"},
           {"ductility", "", "η: 1 less the jump at the peak over the final jump"},
           keys::friction,
           {"angle", "rad", "slope of the inclined planes", not_negative, {}, "give `planes`"},
           {"sides", "", "number of inclined planes, evenly spread", positive, {}, "2", integer},
           {"flat_fraction", "", "share of the joint that is level", fraction, {}, "1/3"},
           {"planes",
            "",
            "any pattern, in place of angle, sides and flat_fraction",
            any,
            {},
            "none",
            table,
            columns},
           {"orientation", "rad", "turns the pattern from tangent 1 towards tangent 2", any, 0.0},
           {"asperity_height", "m", "opening at which the faces part", positive, {}, "unlimited"},
           {"final_angle", "rad", "slope that wear leaves in the end", not_negative, {}, "no wear"},
           {"wear_energy",
            "J/m^2",
            "ζ0: work of friction that wears off 63% of the excess slope",
            positive,
            {},
            "no wear"}},
          construct<Multiplane>};
}

}  // namespace quoin
