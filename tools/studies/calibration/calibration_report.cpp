#include "tools/studies/calibration/calibration_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenes/files/text.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string percent_text(double share) { return fmt::format("{:.2f}%", 100 * share); }

std::string parameter_text(double value, std::string_view unit) {
  if (unit == "Pa/m") return fmt::format("{:.4g} N/mm^3", value / 1e9);
  return std::string(trimmed(quantity_text(value, unit, std::abs(value))));
}

TextRows estimate_rows(const Fit& fit) {
  TextRows rows;
  for (const Estimate& estimate : fit.estimates) {
    const std::string_view unit = estimate.parameter->unit;
    rows.push_back(
        {std::string(estimate.parameter->key), parameter_text(estimate.value, unit),
         parameter_text(estimate.low, unit) + " to " + parameter_text(estimate.high, unit),
         estimate.warning.empty() ? "" : "not determined"});
  }
  return rows;
}

/// A long file is thinned, but less so at its start, where the curve is steep.
html::Trace readings_trace(const std::vector<Reading>& readings) {
  constexpr std::size_t most_points = 4000;
  html::Trace trace{.label = "data", .style = html::Trace::Style::points};
  std::size_t stride = 1;
  for (std::size_t i = 0; i < readings.size(); i += stride) {
    trace.x.push_back(readings[i].jump);
    trace.y.push_back(readings[i].stress);
    stride = 1 + 2 * std::min(i / 100, readings.size() / most_points);
  }
  return trace;
}

html::Chart test_chart(const LabTest& test, std::size_t index, const Ranking& ranking) {
  const bool shear = test.kind == TestKind::shear;
  html::Chart chart{.title = test.name,
                    .x = {shear ? "slip" : "opening", "m"},
                    .y = {shear ? "shear stress" : "normal stress", "Pa"},
                    .traces = {readings_trace(test.readings)}};
  if (shear) chart.title += ", under " + parameter_text(std::abs(test.normal_stress), "Pa");
  for (const Fit& fit : ranking.fits) {
    html::Trace trace{.label = fit.name, .x = {0}, .y = {0}};
    for (const Sample& sample : ranking.tests[index].samples) trace.x.push_back(sample.jump);
    trace.y.insert(trace.y.end(), fit.curves[index].begin(), fit.curves[index].end());
    if (&fit != &ranking.fits.front()) trace.style = html::Trace::Style::dashed;
    chart.traces.push_back(trace);
  }
  return chart;
}

void describe_fit(html::Page& page, const Fit& fit, const std::vector<LabTest>& tests) {
  page.heading(fit.name);
  for (const std::string& warning : fit.warnings) page.warning(warning);
  if (!fit.estimates.empty())
    page.table({"parameter", "value", "95% interval", ""}, estimate_rows(fit));
  TextRows rows;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const TestErrors& errors = fit.errors[i];
    rows.push_back({tests[i].name,
                    fmt::format("{} of {}", tests[i].envelope.size(), tests[i].readings.size()),
                    percent_text(errors.peak_stress), percent_text(errors.peak_jump),
                    percent_text(errors.curve)});
  }
  page.table({"test", "rows on the envelope", "error in peak stress", "in the peak's place",
              "over the whole curve"},
             rows);
}

}  // namespace

std::string ranking_text(const Ranking& ranking) {
  std::string text;
  int rank = 0;
  for (const Fit& fit : ranking.fits) {
    if (ranking.fits.size() > 1) text += fmt::format("{}. ", ++rank);
    text += fmt::format("{}: misfit {}\n", fit.name, percent_text(fit.misfit));
    for (const std::vector<std::string>& row : estimate_rows(fit))
      text += fmt::format("  {:<22} {:<16} {}{}{}\n", row[0], row[1], row[2],
                          row[3].empty() ? "" : ", ", row[3]);
  }
  return text;
}

html::Page calibration_report(const Calibration& calibration, const Ranking& ranking) {
  const Fit& best = ranking.fits.front();
  html::Page page(calibration.title.empty() ? "Calibration" : calibration.title);
  page.verdict(best.warnings.empty() ? html::Tone::good : html::Tone::notable,
               fmt::format("{} fits {} with a misfit of {}", best.name,
                           counted(std::ssize(calibration.tests), "test", "tests"),
                           percent_text(best.misfit)),
               best.warnings);
  for (const std::string& warning : calibration.warnings) page.warning(warning);
  if (ranking.fits.size() > 1) {
    TextRows rows;
    for (const Fit& fit : ranking.fits) {
      rows.push_back({fit.name, std::to_string(rows.size() + 1), percent_text(fit.misfit),
                      std::to_string(fit.estimates.size())});
    }
    page.heading("Ranking");
    page.table({"law", "rank", "misfit", "unknowns"}, rows);
  }
  page.heading("Curves");
  for (std::size_t i = 0; i < calibration.tests.size(); ++i)
    page.chart(test_chart(calibration.tests[i], i, ranking));
  for (const Fit& fit : ranking.fits) describe_fit(page, fit, calibration.tests);
  page.listing("The calibration file", calibration.text);
  return page;
}

}  // namespace quoin
