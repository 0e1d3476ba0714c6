// Solves a frictional contact problem by Siconos' Gauss–Seidel, with its default options.
//
//     siconos TOLERANCE SWEEPS < problem > result
//
// Debian builds Siconos without its FCLIB reader, so both are plain arrays of doubles. The problem:
// the dimension, the counts of contacts and of entries, μ, q, and W's rows, columns and values. The
// result: the seconds, the sweeps, and the reactions.
#include <CSparseMatrix.h>
#include <FrictionContactProblem.h>
#include <Friction_cst.h>
#include <NonSmoothDrivers.h>
#include <NumericsMatrix.h>
#include <SolverOptions.h>
#include <SparseBlockMatrix.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

std::vector<double> read_numbers(double count) {
  std::vector<double> numbers(static_cast<std::size_t>(count));
  if (std::fread(numbers.data(), sizeof(double), numbers.size(), stdin) != numbers.size()) {
    throw std::runtime_error("the problem is cut short");
  }
  return numbers;
}

/// Sparse blocks are the storage that Siconos' sweep is written for.
NumericsMatrix* read_blocks(int dimension, int size, double entry_count) {
  const std::vector<double> rows = read_numbers(entry_count);
  const std::vector<double> columns = read_numbers(entry_count);
  const std::vector<double> values = read_numbers(entry_count);
  NumericsMatrix* entries = NM_create(NM_SPARSE, size, size);
  NM_triplet_alloc(entries, std::ssize(values));
  for (std::size_t k = 0; k < values.size(); ++k) {
    NM_entry(entries, static_cast<int>(rows[k]), static_cast<int>(columns[k]), values[k]);
  }
  NumericsMatrix* blocks = NM_create(NM_SPARSE_BLOCK, size, size);
  SBM_from_csparse(dimension, NM_csc(entries), blocks->matrix1);
  return blocks;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  // Siconos prints its warnings on the standard output.
  std::FILE* const result = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);

  const std::vector<double> counts = read_numbers(3);
  const int dimension = static_cast<int>(counts[0]);
  const int contacts = static_cast<int>(counts[1]);
  std::vector<double> friction = read_numbers(contacts);
  std::vector<double> q = read_numbers(dimension * contacts);
  FrictionContactProblem problem{dimension, contacts,
                                 read_blocks(dimension, dimension * contacts, counts[2]), q.data(),
                                 friction.data()};
  SolverOptions* options =
      solver_options_create(dimension == 3 ? SICONOS_FRICTION_3D_NSGS : SICONOS_FRICTION_2D_NSGS);
  options->dparam[SICONOS_DPARAM_TOL] = std::stod(argv[1]);
  options->iparam[SICONOS_IPARAM_MAX_ITER] = std::stoi(argv[2]);

  std::vector<double> numbers(2 + q.size());
  std::vector<double> velocities(q.size());
  const auto start = std::chrono::steady_clock::now();
  (dimension == 3 ? fc3d_driver : fc2d_driver)(&problem, &numbers[2], velocities.data(), options);
  numbers[0] = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  numbers[1] = options->iparam[SICONOS_IPARAM_ITER_DONE];
  std::fwrite(numbers.data(), sizeof(double), numbers.size(), result);
  return std::fclose(result) == 0 ? 0 : 1;
}
