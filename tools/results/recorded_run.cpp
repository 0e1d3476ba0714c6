#include "tools/results/recorded_run.h"

#include "scenes/files/text.h"
#include "tools/results/recorder.h"

namespace quoin {
namespace {

/// Resumes from the checkpoint if there is one. Returns the summary of a run with nothing left to
/// do.
std::optional<Summary> prepare_to_resume(const Scene& scene, const ResultsFolder& folder,
                                         const Fingerprint& fingerprint, Recorder& recorder) {
  const auto has = [&](const char* name) { return std::filesystem::exists(folder.path() / name); };
  if (!has(summary_name)) return std::nullopt;
  const Summary earlier = summary_of_json(read_bytes(folder.path() / summary_name));
  if (earlier.status == Status::interrupted && has(checkpoint_name)) {
    recorder.load();
    return std::nullopt;
  }
  if (!has(archive_name)) return std::nullopt;
  Fingerprint::of_results(folder.path()).require_same(scene, fingerprint, folder.path());
  return earlier.status == Status::interrupted ? std::nullopt : std::optional(earlier);
}

void remove_checkpoint(const ResultsFolder& folder) {
  for (const char* name : {checkpoint_name, undo_name}) folder.discard(name);
}

}  // namespace

Summary run_and_record(const Scene& scene, Simulation& simulation,
                       const std::filesystem::path& folder, const StepCallback& after_step,
                       Reporting reporting, Start start) {
  const Fingerprint fingerprint(scene);
  const ResultsFolder results(folder);
  Recorder recorder(scene, simulation, results, fingerprint, reporting);
  if (start == Start::resume) {
    if (const auto ended = prepare_to_resume(scene, results, fingerprint, recorder)) {
      remove_checkpoint(results);
      return *ended;
    }
  }

  // After a failure all that can be saved still is, and the first failure is the one reported.
  Summary& summary = recorder.summary();
  std::exception_ptr failure;
  const auto attempt = [&](const std::function<void()>& action) {
    try {
      try {
        action();
      } catch (const hdf5::Error& error) {
        throw std::runtime_error("cannot write " + (folder / archive_name).string() + ": " +
                                 error.what());
      }
    } catch (const Interruption&) {
      summary.status = Status::interrupted;
    } catch (const std::exception& error) {
      if (failure) return;
      failure = std::current_exception();
      summary.status = Status::interrupted;
      summary.error = error.what();
    }
  };
  attempt([&] {
    recorder.open();
    recorder.run(after_step);
  });
  attempt([&] { recorder.close_archive(); });
  attempt([&] { recorder.close_table(); });
  attempt([&] { recorder.write_report(); });
  attempt([&] { recorder.write_summary(); });
  if (failure) std::rethrow_exception(failure);
  if (summary.status != Status::interrupted) remove_checkpoint(results);
  return summary;
}

}  // namespace quoin
