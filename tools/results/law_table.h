#pragma once

#include <array>

#include "contact_laws/driver/point.h"

namespace quoin {

/// The columns of a law's curve that follow `step`.
inline constexpr std::array law_column_names = {"opening",
                                                "slip_1",
                                                "slip_2",
                                                "normal_stress",
                                                "shear_stress_1",
                                                "shear_stress_2",
                                                "friction_stress_1",
                                                "friction_stress_2",
                                                "damage"};

inline std::array<double, law_column_names.size()> law_row(const PointState& state) {
  return {state.jump[0],
          state.jump[1],
          state.jump[2],
          state.stress[0],
          state.stress[1],
          state.stress[2],
          state.friction_stress[0],
          state.friction_stress[1],
          state.damage};
}

}  // namespace quoin
