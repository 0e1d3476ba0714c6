#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "scenes/sections/assemblage.h"
#include "solvers/stage.h"

namespace quoin {

std::span<const Key> load_keys();

/// Reads the `loads` of one stage after another, and carries over those that are not named again.
class LoadReader {
 public:
  explicit LoadReader(const Assemblage& assemblage) : assemblage_(assemblage) {}

  std::vector<Load> read(const Value& loads, double duration);

 private:
  /// A block, and one of its six degrees of freedom or, from 6 on, one of its six sides.
  using Target = std::pair<int, int>;

  void add_load(const Fields& load, double duration);
  void add_force(std::vector<int> blocks, int dof, const Value& value, double duration);
  void add_pressure(std::span<const int> blocks, const Fields& load, double duration);
  void replace_held(int channel, Load load, const Value& value);
  double take_held(const Target& target);

  const Assemblage& assemblage_;
  std::map<Target, Load> held_;        ///< constant, as the last stage left them
  std::multimap<Target, Load> named_;  ///< in this stage
};

}  // namespace quoin
