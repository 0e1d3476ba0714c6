#include "tools/studies/sweep/sweep_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenes/files/text.h"
#include "tools/results/wording.h"
#include "tools/studies/sweep/sweep_table.h"

namespace quoin {
namespace {

bool varies(const html::Column& column) {
  std::vector<double> numbers = column.numbers;
  std::erase_if(numbers, [](double number) { return std::isnan(number); });
  return std::ranges::adjacent_find(numbers, std::not_equal_to()) != numbers.end();
}

/// Opens on the first result that varies, against the scale or else the first number that does.
html::Explorer opening_view(const SweepPlan& plan, const std::vector<RunResult>& results) {
  html::Explorer view{.columns = sweep_columns(plan, results), .y = "fraction"};
  std::erase_if(view.columns, [](const html::Column& column) {
    return column.name == "folder" || column.name == "error";
  });
  const auto parameters = std::span(view.columns).subspan(1, plan.cases.names.size());
  view.x = parameters.front().name;
  if (const auto x = std::ranges::find_if(parameters, varies); x != parameters.end())
    view.x = x->name;
  if (!plan.scale.empty()) view.x = plan.scale;
  for (const html::Column& column : parameters) {
    if (view.group.empty() && column.name != view.x) view.group = column.name;
  }
  const auto outcomes = std::span(view.columns).subspan(1 + parameters.size());
  if (const auto y = std::ranges::find_if(outcomes, varies); y != outcomes.end()) view.y = y->name;
  return view;
}

html::Chart fragility_chart(const std::vector<Fragility>& curves, const html::Column& intensity) {
  html::Chart chart{.title = "Runs as points, and the most likely lognormal curve",
                    .x = {intensity.name, intensity.unit},
                    .y = {"share of the runs that exceed the limit"}};
  int colour = 0;
  for (const Fragility& fragility : curves) {
    html::Trace shares{
        .label = fragility.limit, .style = html::Trace::Style::points, .colour = colour};
    for (const Stripe& stripe : fragility.stripes) {
      shares.x.push_back(stripe.intensity);
      shares.y.push_back(static_cast<double>(stripe.exceeding) / static_cast<double>(stripe.runs));
    }
    html::Trace line{.colour = colour++};
    for (int i = 0; fragility.curve && i <= 200; ++i) {
      line.x.push_back(shares.x.back() * i / 200);
      line.y.push_back(fragility.curve->probability(line.x.back()));
    }
    chart.traces.push_back(shares);
    if (fragility.curve) chart.traces.push_back(line);
  }
  return chart;
}

std::string fragility_text(const Fragility& fragility, const html::Column& intensity) {
  const auto shown = [&](double value) {
    return std::string(trimmed(quantity_text(value, intensity.unit, value)));
  };
  if (const auto& curve = fragility.curve) {
    return fmt::format("the median {} is {}, and the dispersion {:.3g}", intensity.name,
                       shown(curve->median), curve->dispersion);
  }
  const auto first = std::ranges::find_if(
      fragility.stripes, [](const Stripe& stripe) { return stripe.exceeding > 0; });
  if (first == fragility.stripes.end()) return "no run gets that far";
  return fmt::format(
      "first reached where {0} is {1}. No curve is fitted, since the share of the runs does not "
      "rise gradually: add records, or values of {0}",
      intensity.name, shown(first->intensity));
}

}  // namespace

std::string tally_text(const std::vector<RunResult>& results) {
  std::map<RunResult::Kind, long> counts;
  for (const RunResult& result : results) ++counts[result.kind];
  std::string text = counted(std::ssize(results), "run", "runs") + ":";
  for (const auto& [kind, count] : counts)
    text += fmt::format(" {} {},", count, replaced(RunResult{kind}.status(), "_", " "));
  text.pop_back();
  return text;
}

std::string case_text(const Cases& cases, std::size_t row) {
  std::string text;
  for (std::size_t i = 0; i < cases.names.size(); ++i)
    text += fmt::format("{}{}={}", i > 0 ? ", " : "", cases.names[i], cases.rows[row][i]);
  return text;
}

std::vector<std::string> fragility_findings(const FragilityRequest& request,
                                            const std::vector<Fragility>& curves) {
  std::vector<std::string> findings;
  for (const Fragility& fragility : curves) {
    findings.push_back(fmt::format("Fragility ({}): {}.", fragility.limit,
                                   fragility_text(fragility, request.intensity)));
    if (fragility.undecided == 0) continue;
    findings.back() += fmt::format(" This leaves out {} that did not finish.",
                                   counted(fragility.undecided, "run", "runs"));
  }
  if (request.limits.empty() && !curves.empty()) {
    findings.emplace_back(
        "These limits were chosen from the results. To say what counts as failure, add "
        "--limit PROBE=VALUE: no run is repeated.");
  }
  return findings;
}

html::Page sweep_report(const SweepPlan& plan, const std::vector<RunResult>& results,
                        const FragilityRequest& request, const std::vector<Fragility>& curves) {
  std::vector<std::vector<std::string>> troubles;
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (results[i].kind < RunResult::Kind::not_converged) continue;
    troubles.push_back(
        {std::to_string(i + 1), case_text(plan.cases, i), results[i].status(), results[i].error});
  }
  html::Page page(plan.sample.title.empty() ? "Sweep" : plan.sample.title);
  page.verdict(troubles.empty() ? html::Tone::good : html::Tone::bad, tally_text(results));
  page.heading("Results");
  page.explorer(opening_view(plan, results));
  if (!curves.empty()) {
    page.heading("Fragility");
    for (const std::string& finding : fragility_findings(request, curves)) page.paragraph(finding);
    page.chart(fragility_chart(curves, request.intensity));
  }
  if (!troubles.empty()) {
    page.heading("Runs that did not finish");
    page.table({"run", "case", "status", "error"}, troubles);
  }
  page.listing("The scene, with the values of one run", plan.sample.text);
  return page;
}

}  // namespace quoin
