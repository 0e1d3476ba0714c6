#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/contacts/joint.h"

namespace quoin {

/// The joints of a model, kept up to date as the bodies move.
class Contacts {
 public:
  Contacts() = default;

  /// Finds the joints that start closed, and bonds them. Throws MissingRule.
  explicit Contacts(const Model& model);

  /// In order of their bodies. Faces that are near but apart have a joint too, whose points are
  /// open.
  std::span<const Joint> joints() const { return joints_; }
  std::span<Joint> joints() { return joints_; }

  /// How many points have existed so far. Their ids count from 0.
  std::int64_t points_made() const { return points_made_; }

 private:
  std::vector<Joint> joints_;
  std::int64_t points_made_ = 0;
};

}  // namespace quoin
