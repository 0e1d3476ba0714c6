#pragma once

#include <filesystem>
#include <string>

#include "solvers/fclib/friction_problem.h"

namespace quoin {

// libfclib is not used for these, since it ends the process on a bad file and checks no index.

/// Reads a local or a global problem. Throws InputError.
FrictionProblem read_fclib(const std::filesystem::path& path);

/// Writes a global problem. The file must not exist. Throws hdf5::Error.
void write_fclib(const std::filesystem::path& path, const FrictionProblem& problem,
                 const std::string& title, const std::string& description);

}  // namespace quoin
