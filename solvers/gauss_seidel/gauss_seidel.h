#pragma once

#include <memory>

#include "solvers/gauss_seidel/pace.h"
#include "solvers/problem/problem.h"

namespace quoin {

/// Non-smooth Gauss–Seidel on the bodies' motions: each row in turn is solved with the others held.
class GaussSeidel {
 public:
  /// For rigid bodies.
  static std::unique_ptr<GaussSeidel> make();

  GaussSeidel() = default;
  GaussSeidel(const GaussSeidel&) = delete;
  GaussSeidel& operator=(const GaussSeidel&) = delete;
  virtual ~GaussSeidel() = default;

  /// Starts from the given forces, and the motions that balance them.
  virtual void start(const Problem& problem, std::span<const Vector3> forces, Pace pace) = 0;

  /// The same, when nothing in the problem has changed since.
  virtual void restart(const Problem& problem, std::span<const Vector3> forces, Pace pace) {
    start(problem, forces, pace);
  }
  /// Takes over the laws that vary, keeping the forces that read() last returned.
  virtual void reload_laws(const Problem& problem, std::span<const Vector3> forces) = 0;

  /// Prepares for more sweeps, given what read() last returned and how the residual judged that. A
  /// structure whose errors are all within `enough` may then rest. Returns how many rows do.
  virtual long review(const Problem& /*problem*/, std::span<const Vector3> /*forces*/,
                      std::span<const double> /*link_errors*/, double /*worst_error*/,
                      double /*enough*/) {
    return 0;
  }

  virtual void set_pace(Pace pace) = 0;

  virtual void sweep(int times) = 0;

  virtual void read(const Problem& problem, Solution& solution) const = 0;
};

}  // namespace quoin
