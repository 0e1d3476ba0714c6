#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/model.h"

namespace quoin {

/// The pairs a < b whose bounding boxes come within `reach`, in order. Two fixed bodies make none.
/// Throws std::length_error on finding more than `most`.
std::vector<std::pair<int, int>> nearby_pairs(const Model& model, std::span<const Pose> poses,
                                              double reach, std::size_t most = SIZE_MAX);

struct Separation {
  double distance;  ///< 0 for an overlap
  Vector3 normal;   ///< from a to b
};

Separation separation(const Body& a, const Pose& pose_a, const Body& b, const Pose& pose_b);

}  // namespace quoin
