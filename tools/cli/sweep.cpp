#include "tools/studies/sweep/sweep.h"

#include <fmt/core.h>

#include <set>

#include "core/team.h"
#include "tools/cli/commands.h"
#include "tools/cli/stop_signals.h"
#include "tools/studies/sweep/launch.h"
#include "tools/studies/sweep/sweep_report.h"

namespace quoin {
namespace {

struct SweepOptions {
  SweepRequest request;
  std::vector<std::string> limits;
  std::string folder;
  int jobs = 0;
  int threads = 0;
  bool quiet = false;
};

/// Prints a line for each run as it ends, which suits a batch job's log as well as a terminal.
class SweepLog {
 public:
  SweepLog(const Sweep& sweep, bool quiet)
      : sweep_(sweep),
        quiet_(quiet),
        done_(std::ssize(sweep.results()) - sweep.count(RunResult::Kind::pending)) {
    warn_once(sweep.plan().cases.warnings);
    warn_once(sweep.plan().sample.warnings);
    if (quiet || done_ == 0) return;
    std::cerr << fmt::format("{} of {} runs are done already.\n", done_, sweep.results().size());
  }

  void note(std::size_t index) {
    const RunResult& result = sweep_.results()[index];
    ++done_;
    warn_once(result.warnings);
    if (quiet_ && result.kind < RunResult::Kind::not_converged) return;
    std::string detail = result.error.empty() ? "" : ": " + result.error;
    if (result.has_verdict() && result.kind != RunResult::Kind::completed)
      detail = fmt::format(" at {:.4g} of {}", result.fraction, result.stage);
    std::cerr << fmt::format("[{}/{}] {}: {}{}\n", done_, sweep_.results().size(),
                             case_text(sweep_.plan().cases, index), result.status(), detail);
  }

 private:
  void warn_once(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
      if (warned_.insert(warning).second) print_warnings({warning});
    }
  }

  const Sweep& sweep_;
  bool quiet_;
  long done_;
  std::set<std::string> warned_;
};

ExitStatus worst_ending(const Sweep& sweep) {
  using enum RunResult::Kind;
  if (sweep.count(failed) + sweep.count(pending) > 0) return ExitStatus::failure;
  if (sweep.count(bad_input) > 0) return ExitStatus::bad_input;
  return sweep.count(not_converged) > 0 ? ExitStatus::not_converged : ExitStatus::done;
}

ExitStatus lead_sweep(const SweepOptions& options, Ranks* ranks) {
  // The other ranks wait for their dismissal, so their workers must exist before any mistake does.
  Workers workers = ranks != nullptr ? ranks_as_workers(*ranks) : Workers{};
  std::filesystem::path folder = options.folder;
  if (folder.empty()) folder = std::filesystem::path(options.request.scene).stem() += ".sweep";
  Sweep sweep(options.request, options.limits, folder);

  int threads = std::max(options.threads, 1);
  if (ranks == nullptr) {
    const int cores = usable_cores();
    const int pending = static_cast<int>(sweep.count(RunResult::Kind::pending));
    const int jobs =
        std::max(1, std::min(options.jobs > 0 ? options.jobs : cores / threads, pending));
    if (options.threads == 0 && options.jobs == 0) threads = cores / jobs;
    workers = local_workers(jobs);
  }
  SweepLog log(sweep, options.quiet);
  catch_stop_signals();
  sweep.run(
      workers, threads, [&](std::size_t index) { log.note(index); }, stop_requested);
  const std::string findings = sweep.conclude();

  const ExitStatus status = worst_ending(sweep);
  if (options.quiet && status == ExitStatus::done) return status;
  std::cerr << findings;
  if (sweep.count(RunResult::Kind::pending) > 0)
    std::cerr << "Stopped early: the same command will do the rest.\n";
  std::cerr << fmt::format("Wrote {} and {}\n", (folder / sweep_table_name).string(),
                           (folder / report_name).string());
  return status;
}

ExitStatus run_sweep(const SweepOptions& options) {
  const Launch launch = join_launch();
  if (launch.rank == 0) {
    if (!launch.problem.empty()) print_warnings({launch.problem + ", so rank 0 does all the runs"});
    return lead_sweep(options, launch.ranks.get());
  }
  catch_stop_signals();  // rank 0 gets them too, and dismisses the others in good order
  if (launch.ranks) serve_first_rank(*launch.ranks);
  return ExitStatus::done;
}

}  // namespace

Action declare_sweep(CLI::App& command) {
  const auto options = std::make_shared<SweepOptions>();
  command.add_option("SCENE", options->request.scene, "A scene file")->type_name("")->required();
  command
      .add_option("--vary", options->request.variations,
                  "Values, ranges such as `1 m to 2 m by 0.1 m`, or files such as *.AT2; may be "
                  "repeated, for every combination")
      ->type_name("NAME=A,B,C")
      ->allow_extra_args(false);
  command.add_option("--cases", options->request.cases, "A table with a column for each parameter")
      ->type_name("FILE");
  add_set_option(command, options->request.overrides);
  command
      .add_option("--limit", options->limits,
                  "What counts as failure in a fragility curve; may be repeated")
      ->type_name("PROBE=VALUE")
      ->allow_extra_args(false);
  add_folder_option(command, options->folder, "<scene name>.sweep");
  const auto counts = CLI::Range(1, 1024).description("");
  command
      .add_option("--jobs", options->jobs, "Runs at a time, without MPI; by default, one a core")
      ->type_name("N")
      ->check(counts);
  command.add_option("--threads", options->threads, "For each run")->type_name("N")->check(counts);
  add_quiet_option(command, options->quiet);
  return [options] { return run_sweep(*options); };
}

}  // namespace quoin
