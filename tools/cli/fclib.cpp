#include <fmt/core.h>

#include <chrono>
#include <cmath>

#include "scenes/scene.h"
#include "solvers/fclib/friction_solver.h"
#include "tools/cli/commands.h"
#include "tools/cli/output_option.h"
#include "tools/results/fclib_file.h"
#include "tools/results/output_file.h"

namespace quoin {
namespace {

struct FclibOptions {
  std::string file;
  std::string solver = "auto";
  std::string tolerance = "1e-8";
  std::string output;
};

LocalForm read_local_form(const std::string& file) {
  try {
    return LocalForm(read_fclib(file));
  } catch (const SingularMass& error) {
    throw InputError(file, 0, "fclib_global/M", error.what());
  }
}

ExitStatus solve_fclib(const FclibOptions& options) {
  refuse_to_overwrite(options.file, options.output, "problem");
  const SolverSettings::Type type = solver_type(options.solver);
  const double tolerance = solver_tolerance(options.tolerance);
  const LocalForm form = read_local_form(options.file);

  const auto start = std::chrono::steady_clock::now();
  const FrictionSolution solution = solve_friction(form, type, tolerance);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  if (!std::isfinite(solution.error)) {
    throw InputError(options.file, 0, "", "its numbers are too large to work with");
  }

  if (!options.output.empty()) {
    std::string lines;
    for (const Vector3& reaction : solution.reactions) {
      for (int i = 0; i < form.dimension; ++i) lines += fmt::format("{}\n", reaction[i] + 0.0);
    }
    write_file(options.output, lines);
  }
  write_file(
      {}, fmt::format(R"({{"error": {}, "iterations": {}, "seconds": {}, "contacts": {}}})"
                      "\n",
                      solution.error, solution.iterations, seconds.count(), form.contact_count()));
  if (solution.error <= tolerance) return ExitStatus::done;
  std::cerr << fmt::format("{}: the error stopped falling at {:.3g}, above the tolerance of {}\n",
                           options.file, solution.error, tolerance);
  return ExitStatus::not_converged;
}

}  // namespace

Action declare_fclib(CLI::App& command) {
  const auto options = std::make_shared<FclibOptions>();
  command.add_option("FILE", options->file, "A local or a global problem")
      ->type_name("")
      ->required();
  command.add_option("--solver", options->solver, "auto, the default, or gauss_seidel")
      ->type_name("NAME");
  command.add_option("--tolerance", options->tolerance, "On the error; by default 1e-8")
      ->type_name("X");
  command.add_option("-o,--output", options->output, "Write the reactions here, one number a line")
      ->type_name("FILE");
  return [options] { return solve_fclib(*options); };
}

}  // namespace quoin
