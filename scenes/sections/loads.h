#pragma once

#include <map>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "scenes/sections/load_shares.h"
#include "solvers/stage.h"

namespace quoin {

std::span<const Key> load_keys();

/// Reads the `loads` of one stage after another, and carries over those that are not named again.
class LoadReader {
 public:
  explicit LoadReader(const Assemblage& assemblage) : assemblage_(assemblage) {}

  std::vector<Load> read(const Value& loads, double duration);

 private:
  /// A mover; a face, or none; and one of the six degrees of freedom, or 6 for the pressure.
  using Target = std::tuple<int, std::string, int>;

  void add_load(const Fields& load, double duration);
  void add_force(std::vector<int> blocks, int dof, const Value& value, double duration);
  void add_face_load(std::span<const int> blocks, const Fields& load, double duration);
  /// Each share takes the place of the load that its mover was left with.
  void replace_held(std::span<const LoadShare> shares, const std::string& face, int component,
                    const Curve& history, const Value& value);
  /// Removes a held load, and returns it in units of `wrench`.
  double take_held(const Target& target, const Vector6& wrench);

  const Assemblage& assemblage_;
  std::map<Target, Load> held_;        ///< constant, as the last stage left them
  std::multimap<Target, Load> named_;  ///< in this stage
};

}  // namespace quoin
