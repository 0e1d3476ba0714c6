#include "tools/studies/calibration/fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/studies/calibration/law_space.h"
#include "tools/studies/calibration/misfit.h"
#include "tools/studies/calibration/search.h"

namespace quoin {
namespace {

constexpr double fine_resolution = 0.04;
constexpr double rough_resolution = 0.4;

constexpr std::array<std::pair<std::string_view, TestKind>, 2> stiffness_keys{
    {{"shear_stiffness", TestKind::shear}, {"normal_stiffness", TestKind::tension}}};

SampledTests sampled(const std::vector<LabTest>& tests, double resolution) {
  SampledTests all;
  for (const LabTest& test : tests) all.emplace_back(test, resolution);
  return all;
}

/// The unknowns that are read straight off the curves, by their axis.
std::map<std::size_t, Feature> direct_features(const LawDraft& draft, const SampledTests& tests) {
  std::map<std::size_t, Feature> features;
  const auto add = [&](std::string_view key, const std::optional<Feature>& feature) {
    if (const auto axis = axis_of(draft, key); axis && feature) features[*axis] = *feature;
  };
  add("friction", residual_friction(tests));
  for (const auto& [key, kind] : stiffness_keys) add(key, first_slope(tests, kind));
  return features;
}

/// Moves `point` to a minimum along some of its axes.
void minimise_along(const std::vector<std::size_t>& axes, const Residuals& residuals,
                    Numbers& point) {
  const auto placed = [&](const Numbers& part) {
    Numbers whole = point;
    for (std::size_t i = 0; i < axes.size(); ++i) whole[axes[i]] = part[i];
    return whole;
  };
  Numbers start;
  for (const std::size_t axis : axes) start.push_back(point[axis]);
  const auto residuals_along = [&](const Numbers& part) { return residuals(placed(part)); };
  point = placed(local_minimum(residuals_along, start).point);
}

class LawFitter {
 public:
  LawFitter(const Candidate& candidate, const SampledTests& tests)
      : candidate_(candidate),
        draft_(candidate.draft),
        tests_(tests),
        direct_(direct_features(draft_, tests)) {}

  /// The point at which the whole curves are nearest to the readings. It is the best estimate if
  /// the law is true and all else is noise, and it leads the weighted misfit past its false minima.
  Numbers search(const SampledTests& rough_tests) const {
    std::map<std::size_t, double> guesses;
    for (const auto& [axis, feature] : direct_)
      guesses[axis] = coordinate_of(draft_.unknowns[axis], feature(measured_curves(tests_)));
    const Residuals rough = residuals_of(draft_, rough_tests, whole_curve_misfit(rough_tests));
    const Residuals fine = residuals_of(draft_, tests_, whole_curve_misfit(tests_));
    const Minimum best = global_minimum(rough, fine, draft_.unknowns.size(), guesses);
    Numbers point = best.point;
    if (!flat_axes(fine, point).empty()) {
      // A brittle law may have its drop in the right place with a wrong slope, and be stuck there.
      for (const auto& [axis, coordinate] : guesses) {
        if (axis != axis_of(draft_, "friction")) point[axis] = coordinate;
      }
      minimise_along(indirect_axes(), fine, point);
      const Minimum other = local_minimum(fine, point);
      point = other.cost < best.cost ? other.point : best.point;
    }
    if (std::string problem; !curves_at(draft_, point, tests_, &problem)) {
      Mistake mistake = candidate_.place;
      mistake.message =
          (point.empty() ? "" : "found no values within the bounds that can follow the tests: ") +
          problem;
      throw InputError({mistake});
    }
    return point;
  }

  /// Venzal's order: friction and stiffness, then the rest. A law may be short of its residual at a
  /// test's end, or a rough one may add to its friction, so the first are set to give the law's own
  /// curves the measured slopes, and once more when the rest is known.
  Numbers refine(Numbers point, const NoiseFilter& filter, const CurveMisfit& weighted) const {
    for (int pass = 0; pass < 2; ++pass) {
      for (const auto& [axis, feature] : direct_)
        minimise_along({axis}, slope_residuals(feature, filter.measure(feature)), point);
      minimise_along(indirect_axes(), residuals_of(draft_, tests_, weighted), point);
    }
    return point;
  }

  Curves curves(const Numbers& point) const { return curves_at(draft_, point, tests_).value(); }

 private:
  std::vector<std::size_t> indirect_axes() const {
    std::vector<std::size_t> axes;
    for (std::size_t axis = 0; axis < draft_.unknowns.size(); ++axis) {
      if (!direct_.contains(axis)) axes.push_back(axis);
    }
    return axes;
  }

  Residuals slope_residuals(const Feature& slope, double measured) const {
    return residuals_of(draft_, tests_, [=](const Curves& fitted) {
      return Numbers{(slope(fitted) - measured) / std::max(std::abs(measured), 1e-3)};
    });
  }

  const Candidate& candidate_;
  const LawDraft& draft_;
  const SampledTests& tests_;
  std::map<std::size_t, Feature> direct_;
};

/// Rows at even steps often skip the first rise, which is over within micrometres.
std::vector<std::string> unseen_rises(const std::vector<Estimate>& estimates,
                                      const SampledTests& tests) {
  std::vector<std::string> warnings;
  for (const Estimate& estimate : estimates) {
    for (const auto& [key, kind] : stiffness_keys) {
      if (estimate.parameter->key != key || estimate.warning.empty()) continue;
      if (std::ranges::count(tests, kind, &SampledTest::kind) == 0 || first_slope(tests, kind))
        continue;
      warnings.push_back(fmt::format(
          "too few rows lie on the first rise to show {}; add some, or give it a value", key));
    }
  }
  return warnings;
}

TestErrors errors_on(const SampledTests& tests, std::size_t index, const Curves& curves) {
  const Curves measured = measured_curves(tests);
  const Feature stress = peak_stress(tests, index);
  const Feature log_jump = peak_log_jump(tests, index);
  Numbers errors = departures(tests[index], curves[index]);
  for (std::size_t i = 0; i < errors.size(); ++i) errors[i] *= sample_scale(tests, index, i);
  return {stress(curves) / stress(measured) - 1, std::expm1(log_jump(curves) - log_jump(measured)),
          std::sqrt(sum_of_squares(errors) * static_cast<double>(tests.size()))};
}

Fit fit_law(const Candidate& candidate, const Calibration& calibration, const SampledTests& tests) {
  const LawFitter fitter(candidate, tests);
  const Numbers nearest = fitter.search(sampled(calibration.tests, rough_resolution));
  const NoiseFilter filter(tests, fitter.curves(nearest));
  const CurveMisfit weighted = weighted_misfit(tests, calibration.weights, filter);
  const Numbers point = fitter.refine(nearest, filter, weighted);

  Fit fit{.name = candidate.name,
          .type = candidate.draft.type,
          .values = values_at(candidate.draft, point),
          .estimates = estimates_at(candidate.draft, tests, point, nearest),
          .curves = fitter.curves(point)};
  fit.misfit = std::sqrt(sum_of_squares(weighted(fit.curves)));
  for (const Estimate& estimate : fit.estimates) {
    if (!estimate.warning.empty()) fit.warnings.push_back(estimate.warning);
  }
  std::ranges::copy(unseen_rises(fit.estimates, tests), std::back_inserter(fit.warnings));
  for (std::size_t test = 0; test < tests.size(); ++test) {
    constexpr double poor = 0.1;
    const double error = fit.errors.emplace_back(errors_on(tests, test, fit.curves)).curve;
    if (error < poor) continue;
    fit.warnings.push_back(fmt::format("the law misses {} by {:.0f}% of its peak on average",
                                       calibration.tests[test].name, 100 * error));
  }
  return fit;
}

}  // namespace

Ranking fit_laws(const Calibration& calibration) {
  Ranking ranking{sampled(calibration.tests, fine_resolution)};
  for (const Candidate& candidate : calibration.candidates)
    ranking.fits.push_back(fit_law(candidate, calibration, ranking.tests));
  std::ranges::stable_sort(ranking.fits, {}, &Fit::misfit);
  return ranking;
}

}  // namespace quoin
