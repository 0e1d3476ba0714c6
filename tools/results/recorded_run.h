#pragma once

#include <filesystem>
#include <functional>

#include "scenes/scene.h"
#include "solvers/simulation.h"
#include "tools/results/summary.h"

namespace quoin {

/// Called after each step is recorded. Returning false interrupts the run.
using StepCallback = std::function<bool(const Stage&, const State&)>;

/// For a solver's `check_in` to throw: it interrupts the run without waiting for the step to end.
struct Interruption {};

/// Whether a run writes report.html.
enum class Reporting { on, off };

/// Whether a run replaces the results in its folder, or goes on from their last checkpoint.
enum class Start { afresh, resume };

/// Takes a new simulation of a scene through its stages, until one does not complete, and streams
/// the results into `folder`.
///
/// A folder that is not Quoin's to write to, or whose run cannot be resumed, throws InputError
/// before anything is changed. An exception in mid-run is passed on once all that can be saved is.
Summary run_and_record(const Scene& scene, Simulation& simulation,
                       const std::filesystem::path& folder, const StepCallback& after_step,
                       Reporting reporting = Reporting::on, Start start = Start::afresh);

}  // namespace quoin
