#include "tools/studies/calibration/calibration_output.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/files/text.h"
#include "tools/results/csv_writer.h"
#include "tools/studies/calibration/calibration_report.h"
#include "tools/studies/study_summary.h"

namespace quoin {
namespace {

/// YAML 1.1 readers, Python's among them, take 1e-05 for text.
std::string yaml_number(double number) {
  const std::string digits = fmt::format("{}", number);
  return digits.find('.') == std::string::npos ? replaced(digits, "e", ".0e") : digits;
}

std::string yaml_rows(const std::vector<LawValues::Numbers>& rows) {
  std::string text;
  for (const LawValues::Numbers& row : rows) {
    std::string entries;
    for (const auto& [key, number] : row)
      entries += fmt::format("{}{}: {}", entries.empty() ? "" : ", ", key, yaml_number(number));
    text += fmt::format("\n    - {{{}}}", entries);
  }
  return text;
}

std::string yaml_entry(const Fit& fit, const LawParameter& parameter) {
  if (const auto table = fit.values.tables.find(parameter.key); table != fit.values.tables.end())
    return fmt::format("  {}:{}\n", parameter.key, yaml_rows(table->second));
  const auto number = fit.values.numbers.find(parameter.key);
  if (number == fit.values.numbers.end()) return "";
  if (parameter.kind == LawParameter::Kind::flag)
    return fmt::format("  {}: {}\n", parameter.key, number->second != 0);
  const std::string entry = fmt::format("  {}: {}", parameter.key, yaml_number(number->second));
  const auto estimate = std::ranges::find(fit.estimates, &parameter, &Estimate::parameter);
  if (estimate == fit.estimates.end()) return entry + '\n';
  const std::string interval = fmt::format("{:.4g} to {:.4g}", estimate->low, estimate->high);
  return fmt::format("{:<48} # {}\n", entry,
                     estimate->warning.empty() ? interval : estimate->warning);
}

/// Its path repeats a test, for `quoin law`.
std::string law_file_text(const Fit& fit, const LabTest& test) {
  std::string text = fmt::format(
      "# Fitted by quoin calibrate. All numbers are SI, and the comments are 95% intervals.\n"
      "format: 1\nlaw:\n  type: {}\n",
      fit.type->name);
  for (const LawParameter& parameter : fit.type->parameters) text += yaml_entry(fit, parameter);
  text += "path:\n";
  const bool shear = test.kind == TestKind::shear;
  if (shear)
    text += fmt::format("  - {{steps: 1, normal_stress: {}}}\n", yaml_number(test.normal_stress));
  return text + fmt::format("  - {{steps: 1000, {}: {:.3e}}}\n", shear ? "slip" : "opening",
                            test.envelope.back().jump);
}

std::string law_file_name(std::size_t index) {
  return index == 0 ? fitted_law_name : fmt::format("law_{}.yaml", index + 1);
}

Json fit_json(const Fit& fit, std::size_t index, const std::vector<LabTest>& tests) {
  Json json = {
      {"name", fit.name},        {"type", fit.type->name},       {"file", law_file_name(index)},
      {"misfit", fit.misfit},    {"parameters", Json::object()}, {"tests", Json::array()},
      {"warnings", fit.warnings}};
  for (const Estimate& estimate : fit.estimates) {
    json["parameters"][std::string(estimate.parameter->key)] = {
        {"value", estimate.value},
        {"low", estimate.low},
        {"high", estimate.high},
        {"unit", estimate.parameter->unit},
        {"determined", estimate.warning.empty()}};
  }
  for (std::size_t i = 0; i < tests.size(); ++i) {
    json["tests"].push_back({{"file", tests[i].name},
                             {"peak_stress_error", fit.errors[i].peak_stress},
                             {"peak_slip_error", fit.errors[i].peak_jump},
                             {"curve_error", fit.errors[i].curve}});
  }
  return json;
}

void write_curves(const Ranking& ranking, const std::filesystem::path& path) {
  CsvWriter csv(path);
  for (const char* column : {"rank", "test", "jump", "measured", "fitted"}) csv.text(column);
  csv.end_row();
  for (long rank = 0; rank < std::ssize(ranking.fits); ++rank) {
    for (long index = 0; index < std::ssize(ranking.tests); ++index) {
      const SampledTest& test = ranking.tests[index];
      for (std::size_t i = 0; i < test.samples.size(); ++i) {
        csv.integer(rank + 1);
        csv.integer(index + 1);
        csv.number(test.samples[i].jump);
        csv.number(test.measured[i]);
        csv.number(ranking.fits[rank].curves[index][i]);
        csv.end_row();
      }
    }
  }
  csv.close();
}

}  // namespace

void write_calibration(const Calibration& calibration, const Ranking& ranking,
                       const std::filesystem::path& path) {
  using Path = std::filesystem::path;
  constexpr const char* format = "quoin-calibration";
  const ResultsFolder folder(path, format);
  Json summary = study_summary(format, calibration.title);
  for (std::size_t i = 0; i < ranking.fits.size(); ++i)
    summary["laws"].push_back(fit_json(ranking.fits[i], i, calibration.tests));
  write_study_summary(folder, summary);

  std::size_t index = 0;
  for (const Fit& fit : ranking.fits) {
    folder.replace(law_file_name(index++).c_str(), [&](const Path& draft) {
      write_file(draft, law_file_text(fit, calibration.tests.front()));
    });
  }
  while (std::filesystem::remove(path / law_file_name(index))) ++index;  // of an earlier ranking
  folder.replace("curves.csv", [&](const Path& draft) { write_curves(ranking, draft); });
  folder.replace(report_name,
                 [&](const Path& draft) { calibration_report(calibration, ranking).write(draft); });
}

}  // namespace quoin
