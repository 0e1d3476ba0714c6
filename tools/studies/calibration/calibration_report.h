#pragma once

#include <string>

#include "tools/results/page/page.h"
#include "tools/studies/calibration/fit.h"

namespace quoin {

/// Each law's misfit and estimates, best first, for a terminal.
std::string ranking_text(const Ranking& ranking);

html::Page calibration_report(const Calibration& calibration, const Ranking& ranking);

}  // namespace quoin
