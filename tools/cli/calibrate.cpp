#include <fmt/core.h>

#include "tools/cli/commands.h"
#include "tools/results/format.h"
#include "tools/studies/calibration/calibration_output.h"
#include "tools/studies/calibration/calibration_report.h"

namespace quoin {
namespace {

struct CalibrateOptions {
  std::string file;
  std::string folder;
  std::vector<std::string> overrides;
  bool quiet = false;
};

ExitStatus calibrate_laws(const CalibrateOptions& options) {
  const Calibration calibration = load_calibration(options.file, options.overrides);
  print_warnings(calibration.warnings);
  std::filesystem::path folder = options.folder;
  if (folder.empty()) folder = std::filesystem::path(options.file).stem() += ".calibration";

  const Ranking ranking = fit_laws(calibration);
  write_calibration(calibration, ranking, folder);
  if (!options.quiet) std::cerr << ranking_text(ranking);
  const Fit& best = ranking.fits.front();
  for (const std::string& warning : best.warnings)
    print_warnings({ranking.fits.size() > 1 ? best.name + ": " + warning : warning});
  if (options.quiet) return ExitStatus::done;
  std::cerr << fmt::format("Wrote {} and {}\n", (folder / fitted_law_name).string(),
                           (folder / report_name).string());
  return ExitStatus::done;
}

}  // namespace

Action declare_calibrate(CLI::App& command) {
  const auto options = std::make_shared<CalibrateOptions>();
  command.add_option("FILE", options->file, "A calibration file")->type_name("")->required();
  add_folder_option(command, options->folder, "<file name>.calibration");
  add_set_option(command, options->overrides);
  add_quiet_option(command, options->quiet);
  return [options] { return calibrate_laws(*options); };
}

}  // namespace quoin
