#pragma once

#include <string>
#include <vector>

#include "tools/results/page/page.h"
#include "tools/studies/sweep/fragility.h"

namespace quoin {

/// "12 runs: 9 completed, 3 collapsed"
std::string tally_text(const std::vector<RunResult>& results);

/// "depth=1.2 m, angle=150 deg"
std::string case_text(const Cases& cases, std::size_t row);

/// A line on each fragility curve, or on why there is none.
std::vector<std::string> fragility_findings(const FragilityRequest& request,
                                            const std::vector<Fragility>& curves);

html::Page sweep_report(const SweepPlan& plan, const std::vector<RunResult>& results,
                        const FragilityRequest& request, const std::vector<Fragility>& curves);

}  // namespace quoin
