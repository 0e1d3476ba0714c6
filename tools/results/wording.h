#pragma once

#include <span>
#include <string>
#include <string_view>

namespace quoin {

struct DisplayUnit {
  std::string_view si;
  std::string_view name;
  double size = 1;
  double from = 0;  ///< the least magnitude that it suits, in SI
};

/// For each SI unit, in rising order. Any other unit is shown as it is.
std::span<const DisplayUnit> display_units();

/// "1 joint", "2 joints".
std::string counted(long count, std::string_view one, std::string_view many);

/// "0.04 s", "12 s", "3 min 20 s", "2 h 5 min".
std::string duration_text(double seconds);

/// An SI value in the unit that an engineer would choose for values as large as `largest`, to four
/// figures of that.
std::string quantity_text(double value, std::string_view si_unit, double largest);

}  // namespace quoin
