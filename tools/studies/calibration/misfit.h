#pragma once

#include <functional>

#include "tools/studies/calibration/calibration_file.h"
#include "tools/studies/calibration/noise.h"

namespace quoin {

/// Residuals, whose squares add up to how far some curves are from the measured ones.
using CurveMisfit = std::function<Numbers(const Curves&)>;

/// The factor on a sample's departure, by which each test counts the same whatever its peak and
/// its number of rows.
double sample_scale(const SampledTests& tests, std::size_t test, std::size_t sample);

/// The mean squared departure, relative to each test's peak. `tests` must outlive it.
CurveMisfit whole_curve_misfit(const SampledTests& tests);

/// Venzal et al. (2020), section 5.3.2: that, and the squared relative errors of each peak's stress
/// and slip.
CurveMisfit weighted_misfit(const SampledTests& tests, const MisfitWeights& weights,
                            const NoiseFilter& filter);

/// A misfit as a function of a draft's unknowns. `draft` and `tests` must outlive it.
Residuals residuals_of(const LawDraft& draft, const SampledTests& tests, const CurveMisfit& misfit);

/// A slope of the residuals along an axis, below which the tests do not see that unknown.
inline constexpr double unseen_slope = 1e-7;

/// The least cost of a point at which there is no law.
inline constexpr double forbidden_cost = 1e20;

}  // namespace quoin
