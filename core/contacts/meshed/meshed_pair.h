#pragma once

#include "core/contacts/pair_detection.h"

namespace quoin {

/// As closed_joints() and detect_pair(), for a pair with a meshed body. The joints lie on the finer
/// mesh, in the order of its faces.
std::vector<Joint> closed_meshed_joints(const BodyPair& pair);
PairDetection detect_meshed_pair(const BodyPair& pair, std::span<const Joint> old_joints,
                                 double moved, double lookout);

}  // namespace quoin
