#pragma once

#include <optional>
#include <vector>

#include "contact_laws/law.h"
#include "tools/studies/calibration/lab_test.h"
#include "tools/studies/least_squares.h"

namespace quoin {

/// The mean of some neighbouring readings.
struct Sample {
  double jump = 0;
  double spread = 0;  ///< the standard deviation of their jumps
  double normal_stress = 0;
  double rows = 0;
};

/// A test's envelope, averaged so that a fit takes the same time for a file of any length. The
/// samples are evenly spaced in the logarithm of the jump, since a joint cracks within micrometres
/// and softens over millimetres.
struct SampledTest {
  /// A sample spans no more than `resolution` times its jump.
  SampledTest(const LabTest& test, double resolution);

  /// The law's stresses at the samples, or nothing if it cannot follow the test.
  std::optional<Numbers> simulate(const Law& law) const;

  TestKind kind;
  double growth;  ///< the most that the jump's logarithm gains in one step of a simulation
  std::vector<Sample> samples;
  Numbers measured;  ///< stresses
  double peak = 0;
  double rows = 0;
};

using SampledTests = std::vector<SampledTest>;

/// Stresses at the samples of each test.
using Curves = std::vector<Numbers>;

}  // namespace quoin
