#include "tools/cli/commands.h"
#include "tools/results/contact_export.h"

namespace quoin {
namespace {

struct ExportOptions {
  std::string folder;
  std::vector<std::string> between;
  std::string output;
};

ExitStatus export_results(const ExportOptions& options) {
  std::optional<BodyPatterns> between;
  if (!options.between.empty()) between = {options.between[0], options.between[1]};
  if (export_contacts(options.folder, between, options.output) == 0) {
    std::cerr << "warning: the run stored no contact states"
              << (between ? " between these bodies\n" : "; see `output` in its scene\n");
  }
  return ExitStatus::done;
}

}  // namespace

Action declare_export(CLI::App& command) {
  const auto options = std::make_shared<ExportOptions>();
  command.add_option("DIR", options->folder, "The results of a run")->type_name("")->required();
  command.add_option("WHAT", "contacts: a row of CSV for each contact point and stored step")
      ->check(CLI::IsMember({"contacts"}))
      ->required();
  command
      .add_option("--between", options->between,
                  "Only the contacts between two bodies, groups or patterns with *")
      ->type_name("BODY")
      ->expected(2)
      ->allow_extra_args(false);
  command.add_option("-o,--output", options->output, "Write here, not to the standard output")
      ->type_name("FILE");
  return [options] { return export_results(*options); };
}

}  // namespace quoin
