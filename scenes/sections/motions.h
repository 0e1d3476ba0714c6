#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "scenes/sections/faces.h"
#include "solvers/stage.h"

namespace quoin {

std::span<const Key> motion_keys();

/// Reads the `motions` of one stage after another, and holds still what is not named again.
class MotionReader {
 public:
  explicit MotionReader(const Assemblage& assemblage) : assemblage_(assemblage) {}

  std::vector<Motion> read(const Value& motions, double duration);

 private:
  /// A block; a face, or none; and a degree of freedom.
  using Target = std::tuple<int, std::string, int>;

  struct Drive {
    std::vector<int> movers;
    Curve curve;
    int order = 0;  ///< a node that two faces share follows the one that was named last
  };

  void add_motion(const Fields& motion, double duration);
  void drive(std::span<const BlockFace> places, const std::string& face, int dof,
             const Value& value, double duration);
  void release(std::span<const BlockFace> places, const std::string& face, int dof,
               const Value& value);
  void require_held_rotation(const BlockFace& place, const std::string& face, int dof,
                             const Value& value) const;

  const Assemblage& assemblage_;
  std::map<Target, Drive> driven_;
  std::map<std::pair<int, int>, Curve> named_;  ///< in this stage, by node and degree of freedom
  std::set<std::tuple<std::string, std::string, int>>
      entries_;  ///< of this stage: body, face and degree of freedom
  int drives_ = 0;
};

}  // namespace quoin
