#include "scenes/schema/doubts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "contact_laws/algebra.h"
#include "scenes/files/text.h"

namespace quoin {
namespace {

/// A bare number outside these sizes was very likely thought of in the `likely` unit.
struct UsualSize {
  std::string_view key;  ///< empty for every key in the unit
  std::string_view unit;
  double least;
  double most;
  std::string_view likely;
};

/// The first that fits counts.
constexpr auto usual_sizes = std::to_array<UsualSize>({
    {"", "rad", 0, 2 * std::numbers::pi, "deg"},
    {"young", "Pa", 1e6, infinity, "MPa"},
    {"", "Pa", 100, infinity, "MPa"},
    {"", "Pa/m", 1e5, infinity, "N/mm^3"},
    {"", "J/m^2", 0.5, infinity, "N/mm"},
    {"", "m/s^2", 0, 500, "mm/s^2"},
    {"thickness", "m", 0, 20, "mm"},
    {"gap", "m", 0, 0.09, "mm"},
    {"slip", "m", 0, 0.2, "mm"},
    {"opening", "m", 0, 0.09, "mm"},
    {"onset_opening", "m", 0, 0.005, "mm"},
});

}  // namespace

std::string doubt_about(const Key& key, std::string_view written, double number) {
  const double size = std::abs(number);
  if (size == 0 || key.name == "fit") return "";  // the bounds of a search may be wide
  if (key.unit == "kg/m^3" && (size < 100 || size > 25'000)) {
    return fmt::format("{:g} kg/m^3 is far from any masonry, which has about 2000; check the unit",
                       number);
  }
  if (key.name == "friction" && size > 5) {
    return fmt::format("this is a coefficient, not an angle; that of {:g} deg is {:.3g}", number,
                       std::tan(number * std::numbers::pi / 180));
  }
  const auto* usual = std::ranges::find_if(usual_sizes, [&](const UsualSize& each) {
    return each.unit == key.unit && (each.key.empty() || each.key == key.name);
  });
  if (usual == usual_sizes.end() || (size >= usual->least && size <= usual->most) ||
      !parse_number(written))
    return "";
  if (key.unit == "rad")
    return fmt::format("a bare angle is in radians; for degrees write '{} deg'", written);
  return fmt::format("a bare number is in {0}; write '{1} {0}' if that is meant, or else '{1} {2}'",
                     key.unit, written, usual->likely);
}

}  // namespace quoin
