#include "tools/results/recorder.h"

#include <algorithm>

#include "core/team.h"
#include "tools/results/export/stored_run.h"
#include "tools/results/export/vtk_export.h"

namespace quoin {
namespace {

/// Faces that are only near each other have points too, which would make the count depend on how
/// far ahead detection looks.
long count_points(const Contacts& contacts) {
  const auto& joints = contacts.joints();
  return tally_in_parallel<long>(joints.size(), 256, [&](int index, long& count) {
    const Joint& joint = joints[index];
    count += joint.started_closed() ? std::ssize(joint.points)
                                    : std::ranges::count_if(joint.points, &ContactPoint::touches);
  });
}

void require_size(const std::filesystem::path& path, std::uint64_t least) {
  std::error_code absent;
  if (std::filesystem::file_size(path, absent) < least || absent) {
    refuse_to_resume(path, "this file is missing, or has been cut short");
  }
}

}  // namespace

Recorder::Recorder(const Scene& scene, Simulation& simulation, const ResultsFolder& folder,
                   const Fingerprint& fingerprint, Reporting reporting)
    : scene_(scene),
      simulation_(simulation),
      folder_(folder),
      fingerprint_(fingerprint),
      precision_(history_precision(scene, simulation.state().contacts)),
      values_(scene.probes.size()) {
  if (reporting == Reporting::on) report_.emplace(scene, simulation.state());
}

void Recorder::carry(Checkpoint& checkpoint) {
  Fingerprint stored = checkpoint.is_loading() ? Fingerprint() : fingerprint_;
  stored.carry(checkpoint);
  stored.require_same(scene_, fingerprint_, folder_.path());
  carry_summary(checkpoint, scene_, summary_);
  checkpoint.value("run/stage_start", stage_start_);
  checkpoint.value("run/step", mark_->step);
  checkpoint.value("run/archive_size", mark_->archive_size);
  checkpoint.value("run/table_size", mark_->table_size);
  if (checkpoint.is_loading()) {
    simulation_.restore(checkpoint, scene_.stages[summary_.stages.size() - 1]);
  } else {
    simulation_.save(checkpoint);
  }
  if (report_) report_->carry(checkpoint, mark_->step, simulation_.effort());
}

void Recorder::load() {
  mark_ = Mark{};
  load_checkpoint(folder_.path() / checkpoint_name,
                  [&](Checkpoint& checkpoint) { carry(checkpoint); });
  summary_.steps = summary_.resumed_from = mark_->step;
  summary_.energy = simulation_.state().energy;
  if (const auto path = folder_.path() / undo_name; std::filesystem::exists(path)) {
    load_checkpoint(path, [&](Checkpoint& checkpoint) {
      long step = -1;
      checkpoint.value("step", step);
      if (step == mark_->step) carry_undo(checkpoint, undo_.emplace());
    });
  }
  check_files();
}

void Recorder::check_files() {
  require_size(folder_.path() / probes_name, mark_->table_size);
  require_size(folder_.path() / archive_name, mark_->archive_size);
  if (undo_) return;
  StoredRun::read(folder_.path(), [&](const StoredRun& run) {
    if (run.row_count("steps/time") == mark_->step + 1 && !run.is_closed()) return;
    refuse_to_resume(folder_.path() / undo_name, "this file is missing, or is another run's");
  });
  undo_ = Undo{.size = mark_->archive_size};
}

void Recorder::open() {
  if (!mark_) {
    for (const char* name : {checkpoint_name, undo_name}) folder_.discard(name);
  }
  // If the process is killed, this is what stays: not the verdict of an earlier run.
  write_summary();
  folder_.discard(report_name);
  remove_vtk_series(folder_.path());  // or it would pass for this run's
  if (mark_) {
    const std::filesystem::path path = folder_.path() / archive_name;
    DiskFile archive(path);
    std::exchange(undo_, {})->apply(archive);
    const std::filesystem::path table = folder_.path() / probes_name;
    table_.emplace(table, table, scene_, mark_->table_size);
    archive_.emplace(archive_file_.emplace(path, path), scene_, fingerprint_, precision_);
  } else {
    start_files();
  }
  may_commit_ = true;
}

/// They open from the moment that they exist.
void Recorder::start_files() {
  const std::filesystem::path path = folder_.vacate(archive_name);
  folder_.vacate(probes_name);
  summary_.probes.resize(scene_.probes.size());
  folder_.replace(probes_name, [&](const std::filesystem::path& draft) {
    table_.emplace(draft, folder_.path() / probes_name, scene_, 0).flush();
  });
  folder_.replace(archive_name, [&](const std::filesystem::path& draft) {
    archive_.emplace(archive_file_.emplace(draft, path), scene_, fingerprint_, precision_);
    record(simulation_.state(), 0);
    if (scene_.output.frames > 0) archive_->add_frame(simulation_.state());
    table_->flush();
    archive_->flush();
    archive_file_->commit();
  });
}

void Recorder::run(const StepCallback& after_step) {
  Status status = Status::completed;
  for (int stage = mark_ ? static_cast<int>(summary_.stages.size()) - 1 : 0;
       stage < std::ssize(scene_.stages) && status == Status::completed; ++stage) {
    status = run_stage(stage, after_step);
  }
  summary_.status = status;
}

Status Recorder::run_stage(int index, const StepCallback& after_step) {
  const Stage& stage = scene_.stages[index];
  const long steps = stage.step_count();
  const long frames = std::min(scene_.output.frames, steps);
  long steps_before = 0;
  for (int earlier = 0; earlier < index; ++earlier) {
    steps_before += scene_.stages[earlier].step_count();
  }
  if (index == std::ssize(summary_.stages)) {
    summary_.stages.push_back({Status::interrupted, 0});
    stage_start_ = simulation_.state().time;
  }
  // The outcome is kept true after every step, since an exception may end the stage at any.
  StageOutcome& outcome = summary_.stages.back();
  outcome = simulation_.run(stage, [&](const State& state) {
    may_commit_ = false;
    record(state, index);
    const long done = state.step - steps_before;
    if (done * frames / steps > (done - 1) * frames / steps) archive_->add_frame(state);
    outcome.fraction = std::min(1.0, (state.time - stage_start_) / stage.duration);
    if (simulation_.is_at_checkpoint()) save();
    may_commit_ = true;
    return after_step(stage, state);
  });
  may_commit_ = false;
  if (frames > 0) archive_->add_frame(simulation_.state());
  may_commit_ = true;
  return outcome.status;
}

void Recorder::record(const State& state, int stage) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    const double value = values_[i] = scene_.probes[i].read(state) + 0.0;  // not -0
    ProbeRange& range = summary_.probes[i];
    range = {std::min(range.min, value), std::max(range.max, value), value};
  }
  table_->add(state, scene_.stages.empty() ? "" : scene_.stages[stage].name, values_);
  archive_->add_step(state, stage, simulation_.effort(), values_);
  if (report_) report_->add_step(state, stage, simulation_.effort(), values_);
  summary_.steps = state.step;
  summary_.energy = state.energy;
  summary_.contacts = std::max(summary_.contacts, count_points(state.contacts));
}

/// Waiting for the disk would slow a short run, which a power cut could not cost much.
Sync Recorder::worthwhile_sync() const { return summary_.seconds > 20 ? Sync::yes : Sync::no; }

void Recorder::save() {
  update_summary();
  const Sync sync = worthwhile_sync();
  const std::uint64_t table_size = table_->flush();
  if (sync == Sync::yes) table_->sync();
  archive_->flush();
  commit_archive(sync);
  mark_ = {simulation_.state().step, archive_file_->size(), table_size};
  save_checkpoint(folder_, checkpoint_name, sync,
                  [&](Checkpoint& checkpoint) { carry(checkpoint); });
  folder_.vacate(undo_name);
  write_summary();
}

void Recorder::commit_archive(Sync sync) {
  if (sync == Sync::yes) archive_file_->sync();
  if (mark_) {
    Undo undo = archive_file_->undo();
    save_checkpoint(folder_, undo_name, sync, [&](Checkpoint& checkpoint) {
      checkpoint.value("step", mark_->step);
      carry_undo(checkpoint, undo);
    });
  }
  archive_file_->commit();
  if (sync == Sync::yes) archive_file_->sync();
}

void Recorder::update_summary() {
  const auto now = std::chrono::steady_clock::now();
  summary_.seconds += std::chrono::duration<double>(now - std::exchange(updated_, now)).count();
  summary_.effort = simulation_.effort();
  summary_.gravity = simulation_.state().gravity;
}

void Recorder::close_archive() {
  if (std::exchange(may_commit_, false)) {
    archive_->close(summary_.stages);
    commit_archive(worthwhile_sync());
  }
}

void Recorder::close_table() {
  // On a full disk, dropping what was not committed makes room for the last files.
  archive_.reset();
  archive_file_.reset();
  if (!table_) return;
  table_->flush();
  if (worthwhile_sync() == Sync::yes) table_->sync();
}

void Recorder::write_report() {
  if (!report_ || !table_) return;
  update_summary();
  folder_.replace(report_name, [&](const std::filesystem::path& draft) {
    report_->write(draft, summary_, simulation_.state());
  });
}

void Recorder::write_summary() {
  update_summary();
  folder_.write_summary(summary_json(scene_, summary_));
}

}  // namespace quoin
