#include "tools/results/recorded_run.h"

#include <algorithm>
#include <chrono>

#include "tools/results/archive.h"
#include "tools/results/csv_writer.h"
#include "tools/results/export/vtk_export.h"
#include "tools/results/format.h"
#include "tools/results/report/reports.h"
#include "tools/results/results_folder.h"

namespace quoin {
namespace {

/// Faces that are only near each other have points too, which would make the count depend on how
/// far ahead detection looks.
long count_points(const Contacts& contacts) {
  const auto touches = [](const ContactPoint& point) {
    return point.status != ContactStatus::open;
  };
  long count = 0;
  for (const Joint& joint : contacts.joints()) {
    count += joint.started_closed() ? std::ssize(joint.points)
                                    : std::ranges::count_if(joint.points, touches);
  }
  return count;
}

/// Takes a simulation through a scene's stages, and hands each step to the files and the summary.
class Recorder {
 public:
  Recorder(const Scene& scene, Simulation& simulation, const ResultsFolder& folder,
           Summary& summary, std::optional<RunReport>& report)
      : scene_(scene),
        simulation_(simulation),
        summary_(summary),
        report_(report),
        table_(folder.vacate(probes_name)),
        archive_(folder.vacate(archive_name), scene),
        values_(scene.probes.size()) {
    summary_.probes.resize(scene.probes.size());
    for (const char* column : {"step", "time", "stage"}) table_.text(column);
    for (const Probe& probe : scene.probes) table_.text(probe.name);
    table_.end_row();
  }

  void run(const StepCallback& after_step) {
    record(simulation_.state(), 0);
    if (scene_.output.frames > 0) archive_.add_frame(simulation_.state());
    Status status = Status::completed;
    for (int stage = 0; stage < std::ssize(scene_.stages) && status == Status::completed; ++stage) {
      status = run_stage(stage, after_step);
    }
    summary_.status = status;
  }

  void close() {
    archive_.close(summary_.stages);
    table_.close();
  }

 private:
  Status run_stage(int index, const StepCallback& after_step) {
    const Stage& stage = scene_.stages[index];
    const long steps = stage.step_count();
    const long frames = std::min(scene_.output.frames, steps);
    const double start = simulation_.state().time;
    long done = 0;
    // The outcome is kept true after every step, since an exception may end the stage at any.
    StageOutcome& outcome = summary_.stages.emplace_back(StageOutcome{Status::interrupted, 0});
    outcome = simulation_.run(stage, [&](const State& state) {
      record(state, index);
      ++done;
      if (done * frames / steps > (done - 1) * frames / steps) archive_.add_frame(state);
      outcome.fraction = std::min(1.0, (state.time - start) / stage.duration);
      return after_step(stage, state);
    });
    if (frames > 0) archive_.add_frame(simulation_.state());
    return outcome.status;
  }

  void record(const State& state, int stage) {
    table_.integer(state.step);
    table_.number(state.time);
    table_.text(scene_.stages.empty() ? "" : scene_.stages[stage].name);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const double value = values_[i] = scene_.probes[i].read(state) + 0.0;  // not -0
      table_.number(value);
      ProbeRange& range = summary_.probes[i];
      range = {std::min(range.min, value), std::max(range.max, value), value};
    }
    table_.end_row();
    archive_.add_step(state, stage, simulation_.effort(), values_);
    if (report_) report_->add_step(state, stage, simulation_.effort(), values_);
    summary_.steps = state.step;
    summary_.energy = state.energy;
    summary_.contacts = std::max(summary_.contacts, count_points(state.contacts));
  }

  const Scene& scene_;
  Simulation& simulation_;
  Summary& summary_;
  std::optional<RunReport>& report_;
  CsvWriter table_;
  Archive archive_;
  std::vector<double> values_;  ///< of the probes
};

}  // namespace

Summary run_and_record(const Scene& scene, Simulation& simulation,
                       const std::filesystem::path& folder, const StepCallback& after_step,
                       Reporting reporting) {
  const auto start = std::chrono::steady_clock::now();
  const ResultsFolder results(folder);
  Summary summary;
  // If the process is killed, this is what stays: not the verdict of an earlier run.
  results.write_summary(summary_json(scene, summary));
  const std::filesystem::path report_path = results.vacate(report_name);
  remove_vtk_series(folder);  // or it would pass for this run's
  std::optional<RunReport> report;

  // After a failure all that can be saved still is, and the first failure is the one reported.
  std::exception_ptr failure;
  const auto attempt = [&](const std::function<void()>& action) {
    try {
      try {
        action();
      } catch (const hdf5::Error& error) {
        throw std::runtime_error("cannot write " + (folder / archive_name).string() + ": " +
                                 error.what());
      }
    } catch (const std::exception& error) {
      if (failure) return;
      failure = std::current_exception();
      summary.status = Status::interrupted;
      summary.error = error.what();
    }
  };
  attempt([&] {
    if (reporting == Reporting::on) report.emplace(scene, simulation.state());
    Recorder recorder(scene, simulation, results, summary, report);
    attempt([&] { recorder.run(after_step); });
    recorder.close();
  });
  summary.effort = simulation.effort();
  summary.gravity = simulation.state().gravity;
  summary.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (report) attempt([&] { report->write(report_path, summary, simulation.state()); });
  attempt([&] { results.write_summary(summary_json(scene, summary)); });
  if (failure) std::rethrow_exception(failure);
  return summary;
}

}  // namespace quoin
