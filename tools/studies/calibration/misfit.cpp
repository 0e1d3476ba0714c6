#include "tools/studies/calibration/misfit.h"

#include <cmath>

#include "tools/studies/calibration/law_space.h"

namespace quoin {

double sample_scale(const SampledTests& tests, std::size_t test, std::size_t sample) {
  const double share = tests[test].samples[sample].rows / tests[test].rows;
  return std::sqrt(share / static_cast<double>(tests.size())) / tests[test].peak;
}

CurveMisfit whole_curve_misfit(const SampledTests& tests) {
  return [&tests](const Curves& curves) {
    Numbers residuals;
    for (std::size_t test = 0; test < tests.size(); ++test) {
      for (std::size_t i = 0; i < curves[test].size(); ++i)
        residuals.push_back(sample_scale(tests, test, i) *
                            (curves[test][i] - tests[test].measured[i]));
    }
    return residuals;
  };
}

CurveMisfit weighted_misfit(const SampledTests& tests, const MisfitWeights& weights,
                            const NoiseFilter& filter) {
  struct Target {
    Feature feature;
    double value;
    double scale;
  };
  std::vector<Target> targets;
  const auto aim_at = [&](const Feature& feature, double weight, double size) {
    targets.push_back({feature, filter.measure(feature),
                       std::sqrt(weight / static_cast<double>(tests.size())) / size});
  };
  for (std::size_t test = 0; test < tests.size(); ++test) {
    aim_at(peak_stress(tests, test), weights.peak_stress, tests[test].peak);
    aim_at(peak_log_jump(tests, test), weights.peak_slip, 1);
  }
  return [targets, weights, whole = whole_curve_misfit(tests)](const Curves& curves) {
    Numbers residuals = whole(curves);
    for (double& residual : residuals) residual *= std::sqrt(weights.curve);
    for (const Target& target : targets)
      residuals.push_back(target.scale * (target.feature(curves) - target.value));
    return residuals;
  };
}

Residuals residuals_of(const LawDraft& draft, const SampledTests& tests,
                       const CurveMisfit& misfit) {
  const std::size_t count = misfit(measured_curves(tests)).size();
  return [&draft, &tests, misfit, count](const Numbers& point) {
    const std::optional<Curves> curves = curves_at(draft, point, tests);
    return curves ? misfit(*curves) : Numbers(count, 2 * std::sqrt(forbidden_cost));
  };
}

}  // namespace quoin
