#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/studies/calibration/specimen.h"

namespace quoin {

/// One row of a test, as the joint itself felt it.
struct Reading {
  double jump = 0;  ///< the slip or the opening
  double stress = 0;
  double normal_stress = 0;  ///< in a shear test
};

struct LabTest {
  std::string name;
  TestKind kind = TestKind::shear;
  double normal_stress = 0;       ///< at the start of a shear test
  std::vector<Reading> readings;  ///< all of them, in the order of the test
  /// Those that go further than any before them, by rising jump and with positive signs.
  std::vector<Reading> envelope;
};

std::span<const Key> lab_test_keys();

/// Reads one of a calibration file's `tests`, and its table. Throws InputError.
LabTest read_lab_test(const Fields& fields);

}  // namespace quoin
