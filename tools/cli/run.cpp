#include "scenes/scene.h"
#include "tools/cli/commands.h"
#include "tools/cli/progress_bar.h"
#include "tools/cli/stop_signals.h"
#include "tools/results/recorded_run.h"
#include "tools/results/report/comparison.h"
#include "tools/results/verdict.h"

namespace quoin {
namespace {

struct RunOptions {
  std::string scene;
  std::string folder;
  std::vector<std::string> overrides;
  int threads = 0;
  std::optional<std::string> solver;
  std::optional<std::string> tolerance;
  std::vector<std::string> compared;
  bool resume = false;
  bool quiet = false;
  bool no_report = false;
};

Scene scene_to_run(const RunOptions& options) {
  Scene scene = load_scene(options.scene, options.overrides, LayoutCheck::on);
  scene.solver.threads = options.threads;
  scene.solver.check_in = [] {
    if (stop_is_overdue()) throw Interruption();
  };
  if (options.solver) scene.solver.type = solver_type(*options.solver);
  if (options.tolerance) scene.solver.tolerance = solver_tolerance(*options.tolerance);
  for (const std::string& folder : options.compared) compare_with(scene, folder);
  return scene;
}

Summary run_with_progress(const Scene& scene, Simulation& simulation,
                          const std::filesystem::path& folder, const RunOptions& options) {
  long steps = 0;
  for (const Stage& stage : scene.stages) steps += stage.step_count();
  ProgressBar bar(steps, !options.quiet);
  catch_stop_signals();
  const auto after_step = [&](const Stage& stage, const State& state) {
    bar.show(state.step, stage.name);
    return !stop_requested();
  };
  return run_and_record(scene, simulation, folder, after_step,
                        options.no_report ? Reporting::off : Reporting::on,
                        options.resume ? Start::resume : Start::afresh);
}

ExitStatus exit_status(Status status) {
  if (status == Status::interrupted) return ExitStatus::failure;
  return status == Status::not_converged ? ExitStatus::not_converged : ExitStatus::done;
}

ExitStatus run_scene(const RunOptions& options) {
  const Scene scene = scene_to_run(options);
  print_warnings(scene.warnings);
  Simulation simulation(scene.model, scene.solver);
  print_warnings(first_findings(scene, simulation.state().contacts));
  std::filesystem::path folder = options.folder;
  if (folder.empty()) folder = std::filesystem::path(options.scene).stem() += ".results";

  const Summary summary = run_with_progress(scene, simulation, folder, options);
  const ExitStatus status = exit_status(summary.status);
  if (!options.quiet || status != ExitStatus::done) {
    std::cerr << verdict_text(scene, summary, folder);
  }
  return status;
}

}  // namespace

Action declare_run(CLI::App& command) {
  const auto options = std::make_shared<RunOptions>();
  command.add_option("SCENE", options->scene, "A scene file")->type_name("")->required();
  add_folder_option(command, options->folder, "<scene name>.results");
  add_set_option(command, options->overrides);
  command.add_option("--threads", options->threads, "By default, all cores; results do not change")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  command.add_option("--solver", options->solver, "auto or gauss_seidel")->type_name("NAME");
  command.add_option("--tolerance", options->tolerance, "On the contact laws' relative residual")
      ->type_name("X");
  command
      .add_option("--compare", options->compared,
                  "Lay an earlier run's curves over the report's plots; may be repeated")
      ->type_name("DIR")
      ->allow_extra_args(false);
  command.add_flag("--resume", options->resume,
                   "Go on from the last checkpoint in DIR, if it has one");
  command.add_flag("--no-report", options->no_report, "Leave out report.html")
      ->excludes("--compare");
  add_quiet_option(command, options->quiet);
  return [options] { return run_scene(*options); };
}

}  // namespace quoin
