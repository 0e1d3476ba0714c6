#pragma once

#include <memory>

#include "solvers/gauss_seidel/colouring.h"
#include "solvers/gauss_seidel/pace.h"

namespace quoin {

enum class SweepPrecision { single, full };

/// The sweeps of one island of a problem. They work on changes from a starting point, so that
/// single precision loses only the last digits of those.
class IslandSweeps {
 public:
  /// The island must outlive the result.
  static std::unique_ptr<IslandSweeps> make(const Problem& problem, const Island& island,
                                            SweepPrecision precision);

  IslandSweeps() = default;
  IslandSweeps(const IslandSweeps&) = delete;
  IslandSweeps& operator=(const IslandSweeps&) = delete;
  virtual ~IslandSweeps() = default;

  /// `sums` are the load and those forces on each body.
  virtual void start(const Problem& problem, std::span<const Vector3> forces,
                     std::span<const Vector6> sums) = 0;

  /// The same, when the problem is the one that it has.
  virtual void restart(const Problem& problem, std::span<const Vector3> forces,
                       std::span<const Vector6> sums) = 0;
  virtual void reload_laws(const Problem& problem, std::span<const Vector3> forces) = 0;
  virtual void sweep(int times, Pace pace) = 0;
  virtual void read(const Problem& problem, Solution& solution) const = 0;
};

}  // namespace quoin
