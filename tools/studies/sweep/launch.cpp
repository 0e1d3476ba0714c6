#include "tools/studies/sweep/launch.h"

#include <dlfcn.h>

#include <array>
#include <cstdlib>

#include "scenes/files/text.h"
#include "tools/studies/sweep/process.h"

namespace quoin {
namespace {

/// The environment variables by which a launcher tells a process its place.
struct Launcher {
  const char* count;
  const char* rank;
};

// Open MPI, MPICH and Slurm. A batch script has SLURM_NTASKS too, but only srun starts a step.
constexpr std::array<Launcher, 3> launchers{{{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
                                             {"PMI_SIZE", "PMI_RANK"},
                                             {"SLURM_STEP_NUM_TASKS", "SLURM_PROCID"}}};

int environment_number(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? 0 : static_cast<int>(parse_number(text).value_or(0));
}

Launch start_mpi(int rank) {
  // The build leaves the module beside the program. Once installed, the loader finds it by name.
  std::filesystem::path path = own_program().replace_filename("libquoin_mpi.so");
  if (!std::filesystem::exists(path)) path = path.filename();
  // Open MPI's own modules look its symbols up globally.
  void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* const entry = module != nullptr ? dlsym(module, "quoin_join_ranks") : nullptr;
  if (entry == nullptr) {
    return {.rank = rank, .problem = std::string("this build has no MPI (") + dlerror() + ")"};
  }
  std::unique_ptr<Ranks> ranks(reinterpret_cast<decltype(&quoin_join_ranks)>(entry)());
  if (ranks->count() > 1) return {ranks->own(), std::move(ranks)};
  return {.rank = rank,
          .problem =
              "MPI does not see the other ranks (srun may need --mpi=pmix, and mpirun must "
              "be that of the MPI that Quoin was built with)"};
}

}  // namespace

Launch join_launch() {
  for (const Launcher& launcher : launchers) {
    const int count = environment_number(launcher.count);
    if (count == 1) break;
    if (count > 1) return start_mpi(environment_number(launcher.rank));
  }
  return {};
}

}  // namespace quoin
