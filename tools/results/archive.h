#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scenes/scene.h"
#include "solvers/outcome.h"
#include "tools/results/contact_table.h"
#include "tools/results/fingerprint.h"
#include "tools/results/mesh_frames.h"
#include "tools/results/series.h"

namespace quoin {

/// Streams a run into results.h5. A failed write throws std::system_error or hdf5::Error.
class Archive {
 public:
  /// Starts an empty file, or goes on from the end of one that was flushed.
  Archive(StagedFile& file, const Scene& scene, const Fingerprint& fingerprint,
          Precision precision);

  /// Adds the next step, with its contact states if the scene's `output` asks for them.
  void add_step(const State& state, int stage, const Effort& effort,
                std::span<const double> probes);

  /// Adds a picture of the bodies and their joints, unless this step has one.
  void add_frame(const State& state);

  /// Brings the staged file up to date, ready for a commit.
  void flush() { file_.flush(); }

  /// The same, as the last call. Takes the outcome of each stage that began.
  void close(std::span<const StageOutcome> outcomes);

 private:
  struct FrameContacts {
    ContactTable table;
    Series<std::int64_t> rows;
  };

  bool stores_contacts(const State& state) const {
    return contact_interval_ > 0 && state.step % contact_interval_ == 0;
  }

  std::optional<FrameContacts> frame_contacts_for(const Scene& scene, Precision precision);

  StagedFile& staged_;
  SeriesFile file_;
  std::size_t bodies_;
  long contact_interval_;
  std::int64_t last_frame_step_ = -1;

  // A commit lengthens these in this order, so steps/time and frames/step never count a row that
  // another dataset lacks.
  ContactTable contacts_;
  std::optional<FrameContacts> frame_contacts_;  ///< only where some steps are passed over
  std::vector<Series<double>> energies_;
  Series<double> probes_;
  Series<std::int32_t> stage_;
  Series<std::int64_t> iterations_;
  Series<double> gravity_;
  Series<std::int64_t> contact_rows_;
  Series<double> time_;
  std::optional<MeshFrames> meshes_;
  Series<double> displacement_;
  Series<double> orientation_;
  Series<double> velocity_;
  Series<std::int64_t> frame_step_;
};

}  // namespace quoin
