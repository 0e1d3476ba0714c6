#pragma once

#include <vector>

#include "tools/studies/calibration/features.h"

namespace quoin {

Curves measured_curves(const SampledTests& tests);

/// The measured stresses less the fitted ones.
Numbers departures(const SampledTest& test, const Numbers& fitted);

/// The variance of each sample's error, judged from its own and its neighbours'.
Numbers local_variances(const SampledTest& test, const Numbers& errors);

/// Takes the noise out of what is read off the measured curves.
///
/// A feature rests on a few readings, and a misfit that leans on it would chase their noise. The
/// least-squares curves rest on all of them. So a feature keeps the value that it has on those
/// curves unless the readings differ from it by more than their scatter can explain.
class NoiseFilter {
 public:
  NoiseFilter(const SampledTests& tests, Curves least_squares_curves);

  double measure(const Feature& feature) const;

 private:
  Curves measured_;
  Curves smooth_;
  std::vector<Curves> replicas_;  ///< the smooth curves, with noise like that of the readings
};

}  // namespace quoin
