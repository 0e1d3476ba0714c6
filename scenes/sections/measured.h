#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "scenes/schema/value.h"

namespace quoin {

/// What one of a measured curve's two columns holds.
struct ColumnRole {
  std::string_view noun;                   ///< for messages, such as "length"
  std::vector<std::string_view> si_units;  ///< it may be in a unit of any of these
  std::vector<std::string_view> headings;  ///< in lower case; any of them settles the matter
};

struct MeasuredColumn {
  std::vector<double> values;  ///< in SI, or as they are written if they have no unit
  std::string_view si_unit;    ///< among the role's; empty if the column has no unit
};

/// Reads two columns of a laboratory's table, by the keys `file`, `columns` and `units`. Without
/// `columns`, their headings or units must tell which they are. Throws InputError.
std::array<MeasuredColumn, 2> read_measured_curve(const Fields& curve,
                                                  const std::array<ColumnRole, 2>& roles);

}  // namespace quoin
