#pragma once

#include <memory>
#include <string>

#include "tools/mpi/ranks.h"

namespace quoin {

/// This process's place among those that mpirun or srun started.
struct Launch {
  int rank = 0;
  std::unique_ptr<Ranks> ranks;  ///< none if it is alone, or cannot reach the others
  std::string problem;           ///< why it cannot
};

/// Loads and starts MPI, but only if a launcher started more than one process.
Launch join_launch();

}  // namespace quoin
