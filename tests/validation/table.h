#pragma once

// The rows of docs/validation.md. tools/validate gathers them from the file that it names in
// QUOIN_VALIDATION_ROWS.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <string>

namespace quoin {

/// `leeway` is how far `value` may move before the page counts as out of date.
inline void write_validation_row(const std::string& name, const std::string& source,
                                 const std::string& reference, double value, double leeway) {
  const char* path = std::getenv("QUOIN_VALIDATION_ROWS");
  if (path == nullptr) return;
  static std::ofstream rows(path);
  const bool is_long = doctest::getContextOptions()->currentTest->m_skip;
  rows << fmt::format("{}\t{}\t{}\t{}\t{}\t{:d}\n", name, source, reference, value, leeway,
                      is_long);
  REQUIRE_MESSAGE(rows.flush().good(), "cannot write ", std::string(path));
}

/// Checks that `value` is within a `share` of `reference`, and gives the page a row.
inline void validate(const std::string& name, const std::string& source, double value,
                     double reference, double share) {
  const double tolerance = share * std::abs(reference);
  INFO(name, ": ", value, ", where ", source, " gives ", reference);
  CHECK(std::abs(value - reference) <= tolerance);
  write_validation_row(name, source, fmt::format("{:.5g} ± {:.2g}%", reference, 100 * share), value,
                       tolerance / 5);
}

/// The same for a reference that is a range.
inline void validate_between(const std::string& name, const std::string& source, double value,
                             double low, double high) {
  INFO(name, ", by ", source);
  CHECK(value >= low);
  CHECK(value <= high);
  write_validation_row(name, source, fmt::format("{:.5g} to {:.5g}", low, high), value,
                       (high - low) / 10);
}

/// Gives the page a row for a reference that Quoin is not held to, such as a measurement that the
/// model is known to miss.
inline void tabulate(const std::string& name, const std::string& source, double value,
                     const std::string& reference) {
  write_validation_row(name, source, reference, value, 0.01 * std::abs(value));
}

}  // namespace quoin
