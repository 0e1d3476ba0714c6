#pragma once

#include <functional>
#include <optional>

#include "tools/studies/calibration/sampled_test.h"

// What Venzal et al. (2020, sections 5.2.2 and 5.3.2) read off a test. Each is taken in the same
// way from the measured stresses and from a law's, so the way itself biases nothing.

namespace quoin {

using Feature = std::function<double(const Curves&)>;

/// The stress and the logarithm of the jump at a test's peak. Both are means over the top few
/// percent of the curve, since the highest reading of a flat peak may lie anywhere along it.
Feature peak_stress(const SampledTests& tests, std::size_t test);
Feature peak_log_jump(const SampledTests& tests, std::size_t test);

/// The slope, through the origin, of the residual shear stress against the pressure. Nothing if no
/// test has a pressure.
std::optional<Feature> residual_friction(const SampledTests& tests);

/// The slope of the first rise in the tests of one kind. Nothing if they have too few rows there.
std::optional<Feature> first_slope(const SampledTests& tests, TestKind kind);

}  // namespace quoin
