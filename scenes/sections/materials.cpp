#include "scenes/sections/materials.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <stdexcept>

#include "core/materials/elastic.h"
#include "core/materials/mazars.h"
#include "core/materials/von_mises.h"
#include "scenes/mistake_list.h"

namespace quoin {
namespace {

constexpr Key mazars_key(std::string_view name, std::string_view unit, std::string_view meaning) {
  return {.name = name,
          .unit = unit,
          .range = Key::Range::positive,
          .meaning = meaning,
          .when_absent = "required for `mazars`"};
}

constexpr std::array keys_of_material{
    Key{.name = "density",
        .unit = "kg/m^3",
        .range = Key::Range::positive,
        .meaning = "Mass per volume."},
    Key{.name = "young",
        .unit = "Pa",
        .range = Key::Range::positive,
        .meaning = "Young's modulus. It has no effect on rigid blocks.",
        .when_absent = "required if meshed"},
    Key{.name = "poisson",
        .meaning = "Poisson's ratio. It has no effect on rigid blocks.",
        .when_absent = "required if meshed"},
    Key{.name = "type",
        .kind = Key::Kind::choice,
        .meaning = "How a meshed body behaves. Rigid blocks take only the density.",
        .fallback = "elastic",
        .form = "elastic von_mises mazars"},
    Key{.name = "yield_stress",
        .unit = "Pa",
        .range = Key::Range::positive,
        .meaning = "At which plastic strain begins.",
        .when_absent = "required for `von_mises`"},
    Key{.name = "hardening",
        .kind = Key::Kind::other,
        .unit = "Pa",
        .meaning = "`von_mises`: the yield stress runs straight through these points, and stays at "
                   "the last.",
        .when_absent = "none",
        .form = "a list of [plastic strain, stress]"},
    mazars_key("tensile_strength", "Pa", "The peak stress in tension."),
    mazars_key("tension_energy", "J/m^2", "The fracture energy in tension."),
    mazars_key("compressive_strength", "Pa", "The peak stress in compression."),
    mazars_key("compression_energy", "J/m^2", "The fracture energy in compression."),
    Key{.name = "shear_exponent",
        .range = Key::Range::positive,
        .meaning = "`mazars`: β, at least 1. It lessens the damage in shear.",
        .fallback = "1.06"},
};

/// The keys after `type` each belong to one type of material.
void check_keys_of_type(const Fields& fields, const std::string& type, MistakeList& list) {
  for (const Key& key : std::span(keys_of_material).subspan(4)) {
    const char* owner =
        key.name == "yield_stress" || key.name == "hardening" ? "von_mises" : "mazars";
    list.attempt([&] {
      if (type == owner && key.kind == Key::Kind::number) fields[key.name].number();
      if (type != owner && fields.has(key.name))
        fields[key.name].fail(fmt::format("needs `type: {}`", owner));
    });
  }
}

double read_poisson(const Value& poisson) {
  const double ratio = poisson.number();
  if (ratio <= -1 || ratio >= 0.5) poisson.expected("a number above -1 and below 0.5");
  return ratio;
}

std::vector<HardeningPoint> read_hardening(const Value& table, double yield_stress) {
  constexpr Key strain{.name = "hardening", .range = Key::Range::not_negative};
  constexpr Key stress{.name = "hardening", .unit = "Pa", .range = Key::Range::positive};
  std::vector<HardeningPoint> points;
  for (const Value& row : table.items()) {
    if (!row.is_list() || row.items().size() != 2) row.expected("a point [plastic strain, stress]");
    const HardeningPoint point{row.items()[0].as(strain).number(),
                               row.items()[1].as(stress).number()};
    const bool repeats_yield = points.empty() && point.plastic_strain == 0 &&
                               std::abs(point.stress - yield_stress) < 1e-9 * yield_stress;
    if (!repeats_yield) points.push_back(point);
  }
  return points;
}

std::shared_ptr<const Material> read_deformable(const Fields& fields, const std::string& type) {
  const double young = fields["young"].number();
  const double poisson = read_poisson(fields["poisson"]);
  if (type == "elastic") return elastic_material(young, poisson);
  if (type == "von_mises") {
    VonMisesParameters steel{young, poisson, fields["yield_stress"].number()};
    if (fields.has("hardening"))
      steel.hardening = read_hardening(fields["hardening"], steel.yield_stress);
    return von_mises_material(steel);
  }
  return mazars_material({.young = young,
                          .poisson = poisson,
                          .tensile_strength = fields["tensile_strength"].number(),
                          .tension_energy = fields["tension_energy"].number(),
                          .compressive_strength = fields["compressive_strength"].number(),
                          .compression_energy = fields["compression_energy"].number(),
                          .shear_exponent = fields["shear_exponent"].number()});
}

}  // namespace

std::span<const Key> material_keys() { return keys_of_material; }

BlockMaterial read_material(const Value& entry) {
  const Fields fields = entry.fields();
  const std::string type = fields["type"].text();
  const bool deforms = type != "elastic" || (fields.has("young") && fields.has("poisson"));
  MistakeList list;
  check_keys_of_type(fields, type, list);
  if (deforms) list.attempt([&] { fields["young"].number(); });
  if (deforms) list.attempt([&] { read_poisson(fields["poisson"]); });
  list.finish();
  BlockMaterial material{.density = fields["density"].number()};
  if (!deforms) return material;
  try {
    material.deformable = read_deformable(fields, type);
  } catch (const std::invalid_argument& error) {
    entry.fail(error.what());
  }
  return material;
}

}  // namespace quoin
