#pragma once

#include <string>
#include <vector>

#include "scenes/scene.h"
#include "tools/results/page/page.h"

namespace quoin {

struct HistoryCurve {
  std::string name;
  std::string unit;
  std::vector<double> values;
  /// For a shear force or stress, its two shares; otherwise empty.
  std::vector<double> cohesive;
  std::vector<double> frictional;
};

/// Adds plots in which the reader can put any curve against any other. One curve is named `step`.
void show_history(html::Page& page, const std::vector<HistoryCurve>& curves,
                  const std::vector<Plot>& plots);

}  // namespace quoin
