#pragma once

#include <array>
#include <string>
#include <vector>

#include "scenes/scene.h"
#include "solvers/checkpoint/checkpoint.h"
#include "solvers/outcome.h"

namespace quoin {

struct ProbeRange {
  double min = infinity;
  double max = -infinity;
  double last = 0;
};

/// What became of a run. As constructed, it describes one that was stopped before it began.
struct Summary {
  Status status = Status::interrupted;
  std::string error;                 ///< the message of an exception that ended the run
  std::vector<StageOutcome> stages;  ///< those that began
  std::vector<ProbeRange> probes;
  long contacts = 0;  ///< the most points at one step
  long steps = 0;
  double seconds = 0;
  Effort effort;
  Energy energy;
  Vector3 gravity = Vector3::Zero();  ///< at the end
  long resumed_from = 0;              ///< the step of the checkpoint, if there was one
  bool had_ended =
      false;  ///< before it was to be resumed; then only `status` and `steps` are known
};

struct EnergyTerm {
  const char* name;
  double value;
};

std::array<EnergyTerm, 7> energy_terms(const Energy& energy);

const char* status_name(Status status);

/// The text of summary.json.
std::string summary_json(const Scene& scene, const Summary& summary);

/// Of a run that had ended, or else one whose status is `interrupted`.
Summary summary_of_json(const std::string& text);

/// What the summary of a run in mid-stage has gathered, and the simulation does not hold.
void carry_summary(Checkpoint& checkpoint, const Scene& scene, Summary& summary);

/// Whether some text is a summary.json of this format, in any version.
bool is_summary_json(const std::string& text, std::string_view format);

}  // namespace quoin
