#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "solvers/curve.h"

namespace quoin {

/// A value against time, such as an accelerogram.
struct Record {
  std::vector<Curve::Knot> samples;  ///< two or more; the times are in s, and rise from 0 or later
  std::string unit;                  ///< of the values, as the file gives it, or empty
};

/// Reads PEER AT2, ESM ASCII or a table, which it tells apart by their content. In a table, the
/// values are in `column` if that is given, or else in the one that can hold `si_unit`. Throws
/// InputError, naming `file`.
Record parse_record(std::string_view text, const std::string& file, std::string_view si_unit,
                    std::string_view column = {});

}  // namespace quoin
