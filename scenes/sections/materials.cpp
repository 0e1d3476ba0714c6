#include "scenes/sections/materials.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <stdexcept>

#include "core/materials/elastic.h"
#include "core/materials/mazars.h"
#include "core/materials/von_mises.h"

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

/// A key that belongs to one type of material.
void refuse_foreign_keys(const Fields& fields, const std::string& type) {
  for (const Key& key : std::span(keys_of_material).subspan(4)) {
    const char* owner =
        key.name == "yield_stress" || key.name == "hardening" ? "von_mises" : "mazars";
    if (fields.has(key.name) && type != owner)
      fields[key.name].fail(fmt::format("needs `type: {}`", owner));
  }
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
  const double poisson = fields["poisson"].number();
  if (poisson <= -1 || poisson >= 0.5)
    fields["poisson"].expected("a number above -1 and below 0.5");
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
  BlockMaterial material{.density = fields["density"].number()};
  const std::string type = fields["type"].text();
  refuse_foreign_keys(fields, type);
  if (type == "elastic" && !(fields.has("young") && fields.has("poisson"))) return material;
  try {
    material.deformable = read_deformable(fields, type);
  } catch (const std::invalid_argument& error) {
    entry.fail(error.what());
  }
  return material;
}

}  // namespace quoin
