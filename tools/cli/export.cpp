#include "scenes/input_error.h"
#include "tools/cli/commands.h"
#include "tools/results/export/fclib_export.h"
#include "tools/results/export/history_table.h"
#include "tools/results/export/vtk_export.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

struct ExportOptions {
  std::string folder;
  std::string what;
  HistoryQuery query;
  std::string output;
  std::string inputs;
};

void export_table(const StoredRun& run, const ExportOptions& options) {
  HistoryQuery query = options.query;
  query.per_joint = options.what == "joints";
  if (export_history(run, query, options.output) > 0) return;
  std::cerr << "warning: the run stored no contact states"
            << (query.between.empty() ? "" : " between these bodies")
            << (query.steps.empty() ? "" : " at these steps")
            << (query.between.empty() ? "; see `output` in its scene\n" : "\n");
}

void export_series(const StoredRun& run) {
  const VtkSeries series = export_vtk(run);
  if (!series.has_joints) {
    print_warnings({"the run stored no contact states, so the series has only the blocks"});
  }
  std::cerr << "Wrote " << series.path.string() << ", with "
            << counted(series.frames, "frame", "frames") << ", for ParaView\n";
}

void export_problem(const StoredRun& run, const ExportOptions& options) {
  const FclibExport done = export_fclib(run, {options.query.steps, options.inputs, options.output});
  print_warnings(done.warnings);
  std::cerr << "Wrote " << done.path.string() << ", with the "
            << counted(done.contacts, "contact", "contacts") << " of step " << done.step << '\n';
}

void refuse_misplaced(const CLI::App& command, const std::string& what) {
  const auto refuse = [&](const char* option, bool fits, const std::string& kinds) {
    if (fits || command.count(option) == 0) return;
    throw InputError("", 0, command.get_option(option)->get_name(),
                     "this goes with " + kinds + ", not " + what);
  };
  for (const char* option : {"--between", "--columns"}) {
    refuse(option, what == "contacts" || what == "joints", "contacts or joints");
  }
  for (const char* option : {"--steps", "--output"})
    refuse(option, what != "vtk", "contacts, joints or fclib");
  refuse("--inputs", what == "fclib", "fclib");
}

}  // namespace

Action declare_export(CLI::App& command) {
  const auto options = std::make_shared<ExportOptions>();
  command.add_option("DIR", options->folder, "The results of a run")->type_name("")->required();
  command
      .add_option("WHAT", options->what,
                  "contacts: CSV, with a row for each contact point and stored step\n"
                  "joints: the same, summed over each joint\n"
                  "vtk: a time series for ParaView, in DIR/vtk\n"
                  "fclib: the contact problem of one step, in DIR/problem.hdf5")
      ->type_name("")
      ->check(CLI::IsMember({"contacts", "joints", "vtk", "fclib"}))
      ->required();
  command
      .add_option("--between", options->query.between,
                  "Only the contacts between two bodies, groups or patterns with *")
      ->type_name("BODY")
      ->expected(2)
      ->allow_extra_args(false);
  command
      .add_option("--steps", options->query.steps,
                  "Only some steps, such as 7, last, 10:20, 0:last:5 or 0,7,last")
      ->type_name("STEPS");
  command
      .add_option("--columns", options->query.columns,
                  "Only these columns, such as step,slip_1,damage; or all")
      ->type_name("NAMES")
      ->delimiter(',')
      ->allow_extra_args(false);
  command.add_option("-o,--output", options->output, "Write here, not to the standard output")
      ->type_name("FILE");
  command
      .add_option("--inputs", options->inputs,
                  "The folder that the scene was in; by default, the one that holds DIR")
      ->type_name("FOLDER");
  return [options, &command] {
    refuse_misplaced(command, options->what);
    StoredRun::read(options->folder, [&](const StoredRun& run) {
      if (!run.is_closed()) {
        print_warnings({"the run was cut off or is still going; its results end at step " +
                        std::to_string(run.row_count("steps/time") - 1)});
      }
      if (options->what == "fclib") return export_problem(run, *options);
      options->what == "vtk" ? export_series(run) : export_table(run, *options);
    });
    return ExitStatus::done;
  };
}

}  // namespace quoin
