#include "tools/library/quoin.h"

#include "contact_laws/catalogue.h"
#include "tools/cli/command_line.h"
#include "tools/results/recorded_run.h"
#include "tools/results/verdict.h"

namespace quoin {

void register_law(LawType type) { add_law_type(std::move(type)); }

RunResults run(const std::filesystem::path& scene_file, const std::filesystem::path& folder,
               const std::vector<std::string>& parameters) {
  const Scene scene = load_scene(scene_file, parameters);
  Simulation simulation(scene.model, scene.solver);
  RunResults results{.warnings = scene.warnings};
  std::ranges::copy(first_findings(scene, simulation.state().contacts),
                    std::back_inserter(results.warnings));

  const auto read_probes = [&](const State& state) {
    results.probes["time"].push_back(state.time);
    for (const Probe& probe : scene.probes) results.probes[probe.name].push_back(probe.read(state));
  };
  read_probes(simulation.state());
  const Summary summary =
      run_and_record(scene, simulation, folder, [&](const Stage& /*stage*/, const State& state) {
        read_probes(state);
        return true;
      });
  results.status = status_name(summary.status);
  if (!summary.stages.empty()) results.fraction = summary.stages.back().fraction;
  return results;
}

int run_command_line(int argc, char** argv) { return carry_out_command(argc, argv); }

}  // namespace quoin
