#pragma once

#include <string>
#include <vector>

#include "scenes/law_reader.h"
#include "tools/studies/calibration/sampled_test.h"

namespace quoin {

/// A fitted parameter, and how well the tests determine it.
struct Estimate {
  const LawParameter* parameter;
  double value;
  double low;  ///< of a 95% interval, cut off at the bounds of the fit
  double high;
  std::string warning;  ///< why the tests do not determine it, or empty
};

/// The estimates at `point`. Their intervals also take in the least-squares point, `nearest`.
std::vector<Estimate> estimates_at(const LawDraft& draft, const SampledTests& tests,
                                   const Numbers& point, const Numbers& nearest);

}  // namespace quoin
