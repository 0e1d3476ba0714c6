#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace quoin {

/// The unit `g`, in m/s².
inline constexpr double one_g = 9.81;

/// Text that is no quantity, or one of the wrong dimension. The message, if any, says why.
class UnitError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

bool is_unit(std::string_view text);

/// Headers are often in capitals, as in "CM/S2" or "KN". Other text comes back as it is.
std::string in_proper_case(std::string_view unit);

/// The size of `unit` in `si_unit`, such as 1e9 for "N/mm^3" in "Pa/m". Nothing if it is unknown or
/// of another dimension.
std::optional<double> unit_size(std::string_view unit, std::string_view si_unit);

/// Reads a number with an optional unit, such as "0.59 MPa", in `si_unit`. Throws UnitError.
double parse_quantity(std::string_view text, std::string_view si_unit);

struct SiQuantity {
  double value;
  std::string_view unit;  ///< empty for a bare number
};

/// Reads a quantity of any dimension that a scene takes. A lone `g` is the acceleration.
std::optional<SiQuantity> si_quantity(std::string_view text);

}  // namespace quoin
