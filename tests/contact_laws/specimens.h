#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "contact_laws/catalogue.h"
#include "contact_laws/driver/path.h"
#include "tests/within.h"

namespace quoin::specimens {

/// A law with values. All peak near 1 MPa and break within a millimetre or two.
struct Specimen {
  std::string type;
  LawValues values;
  bool has_potential = true;  ///< false where the paper's own law can gain energy over a cycle

  Specimen with(const LawValues::Numbers& changes, bool keeps_potential = true) const {
    Specimen changed = *this;
    for (const auto& [key, value] : changes) changed.values.numbers[key] = value;
    changed.has_potential = has_potential && keeps_potential;
    return changed;
  }

  std::shared_ptr<const Law> law() const { return make_law(type, values); }

  std::string label() const {
    std::string text = type;
    for (const auto& [key, value] : values.numbers) text += " " + key;
    return text;
  }
};

inline const Specimen dry{"coulomb", {{{"friction", 0.6}}}};
inline const Specimen elastic_dry =
    dry.with({{"normal_stiffness", 2e10}, {"shear_stiffness", 1e10}});
inline const Specimen mohr_coulomb{
    "mohr_coulomb", elastic_dry.with({{"cohesion", 1e6}, {"tensile_strength", 8e5}}).values};
inline const Specimen exponential{"exponential", elastic_dry
                                                     .with({{"tensile_strength", 8e5},
                                                            {"shear_strength", 1e6},
                                                            {"mode1_energy", 80},
                                                            {"mode2_energy", 200},
                                                            {"friction_exponent", 3}})
                                                     .values};
inline const Specimen ppr{"ppr",
                          {{{"tensile_strength", 8e5},
                            {"shear_strength", 1e6},
                            {"mode1_energy", 150},
                            {"mode2_energy", 300},
                            {"normal_slope", 0.1},
                            {"shear_slope", 0.2},
                            {"normal_shape", 5},
                            {"shear_shape", 1.7},
                            {"friction", 0.6},
                            {"friction_exponent", 1.5}}},
                          false};
inline const Specimen tvergaard{"tvergaard",
                                {{{"tensile_strength", 1e6},
                                  {"mode1_energy", 100},
                                  {"onset_opening", 4e-5},
                                  {"stiffness_ratio", 0.7},
                                  {"friction", 0.5}}}};
inline const Specimen multiplane{
    "multiplane",
    {{{"strength", 1e6}, {"energy", 200}, {"ductility", 0.9}, {"friction", 0.5}, {"angle", 0.4}}}};

inline const LawValues::Numbers crushing{
    {"compressive_strength", 2e6}, {"crushing_energy", 1000}, {"residual_strength", 1.2e6}};

/// Those with a compression stiffness.
inline std::vector<Specimen> compliant() {
  return {elastic_dry,
          mohr_coulomb,
          mohr_coulomb.with({{"brittle", 1}}),
          exponential.with({{"compression_stiffness", 3e10}}),
          ppr,
          ppr.with({{"normal_unloading_shape", 2}, {"shear_unloading_shape", 1.5}}),
          tvergaard.with({}, false),
          tvergaard.with({{"stiffening", 0}}),
          multiplane,
          multiplane.with({{"sides", 3}, {"orientation", 0.3}}),
          multiplane.with({{"asperity_height", 1e-3}}, false),
          multiplane.with({{"final_angle", 0.1}, {"wear_energy", 2e4}})};
}

/// Every law that can move, with each of its options.
inline std::vector<Specimen> all() {
  std::vector<Specimen> list = compliant();
  for (const Specimen& more : {dry, exponential, elastic_dry.with(crushing), ppr.with(crushing),
                               multiplane.with(crushing)}) {
    list.push_back(more);
  }
  return list;
}

inline Targets jumps(std::vector<double> values) { return {Control::jump, std::move(values)}; }
inline Targets stresses(std::vector<double> values) { return {Control::stress, std::move(values)}; }

inline std::vector<PointState> follow(const Specimen& specimen, const std::vector<Leg>& path) {
  std::vector<PointState> states;
  drive(*specimen.law(), path, [&](const PointState& state) { states.push_back(state); });
  return states;
}

}  // namespace quoin::specimens
