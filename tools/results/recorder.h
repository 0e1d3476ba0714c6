#pragma once

#include <chrono>
#include <optional>

#include "tools/results/archive.h"
#include "tools/results/fingerprint.h"
#include "tools/results/probe_table.h"
#include "tools/results/recorded_run.h"
#include "tools/results/report/reports.h"
#include "tools/results/storage/checkpoint_file.h"

namespace quoin {

/// Takes a simulation through a scene's stages, hands each step to the files and the summary, and
/// saves the checkpoints.
///
/// A checkpoint first saves how to undo the commit of results.h5, then commits, and last replaces
/// checkpoint.h5. So wherever a run stops, results.h5 is as its checkpoint left it or one undo
/// away.
class Recorder {
 public:
  /// The simulation is new. All these must outlive the recorder, which has changed no file yet.
  Recorder(const Scene& scene, Simulation& simulation, const ResultsFolder& folder,
           const Fingerprint& fingerprint, Reporting reporting);

  /// Reads the folder's checkpoint, and changes no file. Throws InputError if the run is another or
  /// its files are damaged.
  void load();

  /// Replaces the folder's results, or takes them back to the checkpoint if one was loaded.
  void open();

  void run(const StepCallback& after_step);

  /// The last calls, in this order. Each is worth trying even if those before have failed.
  void close_archive();
  void close_table();
  void write_report();
  void write_summary();

  Summary& summary() { return summary_; }

 private:
  /// How long the files were at the last checkpoint.
  struct Mark {
    long step = 0;
    std::uint64_t archive_size = 0;
    std::uint64_t table_size = 0;
  };

  void carry(Checkpoint& checkpoint);
  void check_files();
  void start_files();
  Status run_stage(int index, const StepCallback& after_step);
  void record(const State& state, int stage);
  void save();
  void commit_archive(Sync sync);
  void update_summary();
  Sync worthwhile_sync() const;

  const Scene& scene_;
  Simulation& simulation_;
  const ResultsFolder& folder_;
  const Fingerprint& fingerprint_;
  Precision precision_;
  std::chrono::steady_clock::time_point updated_ = std::chrono::steady_clock::now();
  Summary summary_;
  std::optional<RunReport> report_;
  std::optional<ProbeTable> table_;
  std::optional<StagedFile> archive_file_;
  std::optional<Archive> archive_;
  bool may_commit_ = false;  ///< false once a step or a checkpoint is half written
  std::optional<Mark> mark_;
  std::optional<Undo> undo_;    ///< that a loaded checkpoint needs
  double stage_start_ = 0;      ///< its time
  std::vector<double> values_;  ///< of the probes
};

}  // namespace quoin
