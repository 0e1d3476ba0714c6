#include "tools/results/wording.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numbers>

namespace quoin {
namespace {

constexpr auto engineering_units = std::to_array<DisplayUnit>({
    {"m", "mm", 1e-3, 0},
    {"m", "m", 1, 1},
    {"rad", "deg", std::numbers::pi / 180, 0},
    {"N", "kN", 1e3, 1e3},
    {"N*m", "kN*m", 1e3, 1e3},
    {"Pa", "kPa", 1e3, 1e3},
    {"Pa", "MPa", 1e6, 1e5},
    {"J", "kJ", 1e3, 1e3},
});

}  // namespace

std::span<const DisplayUnit> display_units() { return engineering_units; }

std::string counted(long count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string duration_text(double seconds) {
  if (seconds < 1) return fmt::format("{:.2f} s", seconds);
  if (seconds < 10) return fmt::format("{:.1f} s", seconds);
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}

std::string quantity_text(double value, std::string_view si_unit, double largest) {
  DisplayUnit unit{si_unit, si_unit};
  for (const DisplayUnit& other : engineering_units) {
    if (other.si == si_unit && largest >= other.from) unit = other;
  }
  // Rounding to a step that the largest value sets shows rounding noise as the 0 that it is.
  const double step = std::pow(10.0, std::floor(std::log10(largest / unit.size)) - 3);
  const double shown = step > 0 ? std::round(value / unit.size / step) * step : 0;
  return fmt::format("{:.9g} {}", shown + 0.0, unit.name);
}

}  // namespace quoin
