#pragma once

// All that Quoin offers to another C++ project, which includes it as <quoin/quoin.h>.
// docs/reference/library.md is its manual.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "contact_laws/authoring.h"
#include "contact_laws/fracture_energy.h"

namespace quoin {

/// Lets scenes, law files and calibrations name a law of your own. Call it before they are read.
/// The type's texts are not copied, so give literals. Throws std::logic_error.
QUOIN_EXPORT void register_law(LawType type);

struct RunResults {
  std::string status;   ///< "completed", "collapsed" or "not_converged"
  double fraction = 1;  ///< how far through its last stage the structure stood
  /// Each probe by its name, and "time": a value for the start and one for each step, in SI.
  std::map<std::string, std::vector<double>> probes;
  std::vector<std::string> warnings;
};

/// Runs a scene file, and stores its results in `folder` as `quoin run` does. Each parameter is
/// NAME=VALUE, as for --set. A mistake or a failed write throws std::runtime_error, with the
/// message that the program would print.
QUOIN_EXPORT RunResults run(const std::filesystem::path& scene, const std::filesystem::path& folder,
                            const std::vector<std::string>& parameters = {});

/// The whole `quoin` program, with the laws that you have registered. Pass on the arguments of
/// main(), and return its exit status.
QUOIN_EXPORT int run_command_line(int argc, char** argv);

}  // namespace quoin
