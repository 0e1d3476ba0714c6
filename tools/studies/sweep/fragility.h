#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/results/page/page.h"
#include "tools/studies/sweep/limit_state.h"
#include "tools/studies/sweep/plan.h"

namespace quoin {

/// The limit states that a sweep reports on, and the parameter that measures its intensity.
struct FragilityRequest {
  html::Column intensity;          ///< it has no numbers if the sweep gives no fragility
  std::vector<LimitState> limits;  ///< none to choose them from the results
  std::vector<Probe> probes;
};

/// Reads each PROBE=VALUE of --limit. Throws InputError.
FragilityRequest read_fragility_request(const std::vector<std::string>& limits,
                                        const SweepPlan& plan);

/// The runs at one intensity.
struct Stripe {
  double intensity = 0;
  long runs = 0;
  long exceeding = 0;
};

struct Lognormal {
  double median;
  double dispersion;  ///< the standard deviation of the logarithm

  double probability(double intensity) const;
};

struct Fragility {
  std::string limit;
  std::vector<Stripe> stripes;  ///< by rising intensity
  long undecided = 0;           ///< runs that ended early, short of the limit
  /// The most likely curve. There is none unless the runs show a gradual rise.
  std::optional<Lognormal> curve;
};

std::vector<Fragility> fragilities(const FragilityRequest& request,
                                   const std::vector<RunResult>& results);

}  // namespace quoin
