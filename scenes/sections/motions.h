#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "scenes/sections/assemblage.h"
#include "solvers/stage.h"

namespace quoin {

std::span<const Key> motion_keys();

/// Reads the `motions` of one stage after another, and holds still what is not named again.
class MotionReader {
 public:
  explicit MotionReader(const Assemblage& assemblage) : assemblage_(assemblage) {}

  std::vector<Motion> read(const Value& motions, double duration);

 private:
  void drive(std::span<const int> blocks, int dof, const Value& value, double duration);
  void release(std::span<const int> blocks, int dof, const Value& value);

  const Assemblage& assemblage_;
  std::map<std::pair<int, int>, Curve> driven_;  ///< by block and degree of freedom
};

}  // namespace quoin
