#include <iostream>
#include <memory>

#include "scenes/files/text.h"
#include "scenes/law_file.h"
#include "tools/cli/commands.h"
#include "tools/cli/output_option.h"
#include "tools/cli/report_option.h"
#include "tools/results/csv_writer.h"
#include "tools/results/law_table.h"
#include "tools/results/report/reports.h"

namespace quoin {
namespace {

struct LawOptions {
  std::string file;
  std::string output;
  std::vector<std::string> overrides;
  ReportOption report;
};

void write_law_curve(const LawCurve& curve, const std::filesystem::path& output) {
  CsvWriter csv(output);
  csv.text("step");
  for (const char* column : law_column_names) csv.text(column);
  csv.end_row();
  std::int64_t step = 0;
  for (const PointState& state : curve.states) {
    csv.integer(step++);
    for (const double value : law_row(state)) csv.number(value);
    csv.end_row();
  }
  csv.close();
}

ExitStatus drive_law(const LawOptions& options) {
  refuse_to_overwrite(options.file, options.output, "law file");
  const LawCurve curve =
      run_law_file(read_bytes(options.file, most_yaml_bytes), options.file, options.overrides);
  print_warnings(curve.warnings);
  write_law_curve(curve, options.output);
  options.report.write(options.file,
                       [&](const std::filesystem::path& page) { write_law_report(page, curve); });
  if (!curve.overload) return ExitStatus::done;
  std::cerr << curve.overload->text() << '\n';
  return ExitStatus::not_converged;
}

}  // namespace

Action declare_law(CLI::App& command) {
  const auto options = std::make_shared<LawOptions>();
  CLI::Option* file = command.add_option("FILE", options->file, "The law file")->required();
  add_set_option(command, options->overrides);
  command.add_option("-o,--output", options->output, "The CSV file; standard output by default")
      ->type_name("FILE");
  options->report.declare(command, *file, "the curves");
  return [options] { return drive_law(*options); };
}

}  // namespace quoin
