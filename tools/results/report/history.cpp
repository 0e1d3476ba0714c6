#include "tools/results/report/history.h"

#include <array>

#include "tools/results/page/encoding.h"
#include "tools/results/report/thinned_table.h"

namespace quoin {

void show_history(html::Page& page, const std::vector<HistoryCurve>& curves,
                  const std::vector<Plot>& plots) {
  html::Json json = {{"curves", html::Json::array()}, {"plots", html::Json::array()}};
  for (const HistoryCurve& curve : curves) {
    json["curves"].push_back({{"label", curve.name},
                              {"unit", curve.unit},
                              {"values", html::floats_text(curve.values)},
                              {"cohesive", html::floats_text(curve.cohesive)},
                              {"frictional", html::floats_text(curve.frictional)}});
  }
  for (const Plot& plot : plots) {
    html::Json measured = html::Json::array();
    for (const MeasuredCurve& curve : plot.measured) {
      ThinnedTable table(2, 2);
      for (std::size_t i = 0; i < curve.x.size(); ++i)
        table.add(std::array{curve.x[i], curve.y[i]});
      using Style = html::Trace::Style;
      measured.push_back(html::trace_json({curve.label, table.column(0), table.column(1),
                                           curve.is_another_run ? Style::dashed : Style::points}));
    }
    json["plots"].push_back({{"x", plot.x}, {"y", plot.y}, {"measured", measured}});
  }
  page.widget("history", html::json_text(json), {"chart.min.js", "plot.js", "history.js"});
}

}  // namespace quoin
