#pragma once

#include <span>
#include <vector>

#include "core/contacts/body_pair.h"

namespace quoin {

/// The joints of a pair whose faces start within the gap. Throws MissingRule.
std::vector<Joint> closed_joints(const BodyPair& pair);

struct PairDetection {
  std::vector<Joint> joints;
  bool near = false;                ///< whether any two pieces are within the lookout
  double free_distance = infinity;  ///< how far the other pieces can move before they touch
};

/// The joints of a pair as it stands now, given those it had `moved` ago. Throws MissingRule.
PairDetection detect_pair(const BodyPair& pair, std::span<const Joint> old_joints, double moved,
                          double lookout);

}  // namespace quoin
