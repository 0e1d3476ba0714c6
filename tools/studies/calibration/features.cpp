#include "tools/studies/calibration/features.h"

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

/// The mean of `values`, by a weight that halves with each percent below the highest stress.
double mean_over_peak(const Numbers& log_jumps, const Numbers& stresses, const Numbers& values) {
  constexpr double sharpness = 70;
  const double highest = std::ranges::max(stresses);
  double sum = 0;
  double total = 0;
  for (std::size_t i = 0; i < stresses.size(); ++i) {
    const double width =
        log_jumps[std::min(i + 1, stresses.size() - 1)] - log_jumps[i > 0 ? i - 1 : 0];
    const double share = highest > 0 ? std::max(stresses[i], 0.0) / highest : 1;
    const double weight = std::max(width, 1e-9) * std::pow(share, sharpness);
    sum += weight * values[i];
    total += weight;
  }
  return sum / total;
}

Numbers log_jumps_of(const SampledTest& test) {
  Numbers logarithms;
  for (const Sample& sample : test.samples) logarithms.push_back(std::log(sample.jump));
  return logarithms;
}

/// A straight line through the origin, fitted to some samples' stresses.
class Regression {
 public:
  void add(std::size_t test, std::size_t sample, double abscissa, double weight) {
    terms_.push_back({test, sample, weight * abscissa});
    norm_ += weight * square(abscissa);
  }

  bool is_defined() const { return norm_ > 0; }

  double operator()(const Curves& curves) const {
    double sum = 0;
    for (const Term& term : terms_) sum += term.factor * curves[term.test][term.sample];
    return sum / norm_;
  }

 private:
  struct Term {
    std::size_t test;
    std::size_t sample;
    double factor;
  };

  std::vector<Term> terms_;
  double norm_ = 0;
};

}  // namespace

Feature peak_stress(const SampledTests& tests, std::size_t test) {
  return [test, log_jumps = log_jumps_of(tests[test])](const Curves& curves) {
    return mean_over_peak(log_jumps, curves[test], curves[test]);
  };
}

Feature peak_log_jump(const SampledTests& tests, std::size_t test) {
  return [test, log_jumps = log_jumps_of(tests[test])](const Curves& curves) {
    return mean_over_peak(log_jumps, curves[test], log_jumps);
  };
}

std::optional<Feature> residual_friction(const SampledTests& tests) {
  constexpr double tail_start = 0.85;  // of the last slip
  Regression line;
  for (std::size_t test = 0; test < tests.size(); ++test) {
    const std::vector<Sample>& samples = tests[test].samples;
    const auto tail =
        std::ranges::lower_bound(samples, tail_start * samples.back().jump, {}, &Sample::jump);
    const auto count = static_cast<double>(samples.end() - tail);
    for (auto sample = tail; sample != samples.end(); ++sample)
      line.add(test, sample - samples.begin(), -sample->normal_stress, 1 / count);
  }
  return line.is_defined() ? std::optional<Feature>(line) : std::nullopt;
}

std::optional<Feature> first_slope(const SampledTests& tests, TestKind kind) {
  constexpr double rise_end = 0.3;  // of the peak
  Regression line;
  double rows = 0;
  for (std::size_t index = 0; index < tests.size(); ++index) {
    const SampledTest& test = tests[index];
    if (test.kind != kind) continue;
    for (std::size_t i = 0; i < test.samples.size() && test.measured[i] < rise_end * test.peak;
         ++i) {
      line.add(index, i, test.samples[i].jump, test.samples[i].rows);
      rows += test.samples[i].rows;
    }
  }
  return rows >= 2 ? std::optional<Feature>(line) : std::nullopt;
}

}  // namespace quoin
