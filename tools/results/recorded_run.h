#pragma once

#include <filesystem>
#include <functional>

#include "scenes/scene.h"
#include "solvers/simulation.h"
#include "tools/results/summary.h"

namespace quoin {

/// Called after each step is recorded. Returning false interrupts the run.
using StepCallback = std::function<bool(const Stage&, const State&)>;

/// Whether a run writes report.html.
enum class Reporting { on, off };

/// Takes a new simulation of a scene through its stages, until one does not complete, and streams
/// the results into `folder`.
///
/// A folder that is not Quoin's to write to throws InputError before anything is changed. An
/// exception in mid-run is passed on once the results so far are complete on disk.
Summary run_and_record(const Scene& scene, Simulation& simulation,
                       const std::filesystem::path& folder, const StepCallback& after_step,
                       Reporting reporting = Reporting::on);

}  // namespace quoin
