#include "tools/studies/calibration/noise.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace quoin {
namespace {

/// What is left of the departures once their trend, which is the law's fault, is taken away.
Numbers scatter_about(const SampledTest& test, const Numbers& fitted) {
  const Numbers errors = departures(test, fitted);
  Numbers scatter(errors.size());
  for (std::size_t i = 1; i + 1 < errors.size(); ++i)
    scatter[i] = (errors[i] - (errors[i - 1] + errors[i + 1]) / 2) / std::sqrt(1.5);
  return scatter;
}

}  // namespace

Curves measured_curves(const SampledTests& tests) {
  Curves curves;
  for (const SampledTest& test : tests) curves.push_back(test.measured);
  return curves;
}

Numbers departures(const SampledTest& test, const Numbers& fitted) {
  Numbers errors(fitted.size());
  std::ranges::transform(test.measured, fitted, errors.begin(), std::minus());
  return errors;
}

Numbers local_variances(const SampledTest& test, const Numbers& errors) {
  constexpr std::size_t reach = 6;
  Numbers variances;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const std::size_t first = i - std::min(i, reach);
    const std::size_t end = std::min(errors.size(), i + reach + 1);
    double sum = 0;
    for (std::size_t k = first; k < end; ++k) sum += test.samples[k].rows * square(errors[k]);
    variances.push_back(sum / static_cast<double>(end - first) / test.samples[i].rows);
  }
  return variances;
}

NoiseFilter::NoiseFilter(const SampledTests& tests, Curves least_squares_curves)
    : measured_(measured_curves(tests)),
      smooth_(std::move(least_squares_curves)),
      replicas_(100, smooth_) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  for (std::size_t test = 0; test < tests.size(); ++test) {
    const Numbers variances =
        local_variances(tests[test], scatter_about(tests[test], smooth_[test]));
    for (Curves& replica : replicas_) {
      for (std::size_t i = 0; i < variances.size(); ++i)
        replica[test][i] += std::sqrt(variances[i]) * normal(random);
    }
  }
}

double NoiseFilter::measure(const Feature& feature) const {
  const double smooth = feature(smooth_);
  const auto count = static_cast<double>(replicas_.size());
  double bias = 0;  // noise raises a peak
  double mean_square = 0;
  for (const Curves& replica : replicas_) {
    const double shift = feature(replica) - smooth;
    bias += shift / count;
    mean_square += square(shift) / count;
  }
  // Breiman's garrote: none of a difference within the threshold, and nearly all of a large one.
  const double threshold = 4 * std::sqrt(std::max(0.0, mean_square - square(bias)));
  const double difference = feature(measured_) - bias - smooth;
  if (std::abs(difference) <= threshold) return smooth;
  return smooth + difference - square(threshold) / difference;
}

}  // namespace quoin
