#pragma once

#include <string>
#include <vector>

#include "tools/studies/calibration/calibration_file.h"
#include "tools/studies/calibration/estimates.h"
#include "tools/studies/calibration/sampled_test.h"

namespace quoin {

/// The errors of a law on one test, each relative to what was measured.
struct TestErrors {
  double peak_stress = 0;
  double peak_jump = 0;
  double curve = 0;  ///< the root mean square, over the peak stress
};

/// One law, fitted to all the tests.
struct Fit {
  std::string name;
  const LawType* type;
  LawValues values;
  std::vector<Estimate> estimates;
  double misfit = 0;  ///< the root of the weighted misfit
  Curves curves;
  std::vector<TestErrors> errors;
  std::vector<std::string> warnings;
};

struct Ranking {
  SampledTests tests;
  std::vector<Fit> fits;  ///< the best first
};

/// Throws InputError for a law that has no meaning anywhere within its bounds.
Ranking fit_laws(const Calibration& calibration);

}  // namespace quoin
