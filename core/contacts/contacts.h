#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/contacts/joint.h"
#include "core/contacts/relative_pose.h"

namespace quoin {

/// The joints of a model, kept up to date as the bodies move.
class Contacts {
 public:
  Contacts() = default;

  /// Finds the joints that start closed, and bonds them. Throws MissingRule.
  explicit Contacts(const Model& model);

  /// Makes sure of a joint wherever two bodies could touch after closing by `reach`. Pairs that
  /// have hardly moved keep their joints as they are. Throws MissingRule.
  void update(const Model& model, std::span<const Pose> poses, double reach);

  /// A joint on a mesh hinges about its outer Gauss points, so a slender arch may find no
  /// equilibrium on them. This has the next update give the dry ones points on their true edges,
  /// and returns whether there are any.
  bool reach_the_edges();

  /// In order of their bodies. Faces that are near but apart have a joint too, with open points.
  std::span<const Joint> joints() const { return joints_; }
  std::span<Joint> joints() { return joints_; }

  /// How many points have existed so far. Their ids count from 0.
  std::int64_t points_made() const { return points_made_; }

 private:
  friend struct CarriedContacts;  // a checkpoint holds every member

  /// Two bodies that are near each other, as they were when last looked at.
  struct Neighbours {
    std::pair<int, int> bodies;
    RelativePose seen;
    bool near = false;
    double free_distance = -1;  ///< negative until the first look
    std::size_t joint_count = 0;
    double flexed = 0;  ///< the two poses' sum
  };

  void list_neighbours(const Model& model, std::span<const Pose> poses, double reach);
  void adopt(std::vector<Joint>& found, std::vector<Joint>& into);

  std::vector<Joint> joints_;
  std::vector<Neighbours> neighbours_;
  std::vector<Pose> listed_poses_;  ///< where the bodies were when the neighbours were listed
  double listed_reach_ = 0;
  std::int64_t points_made_ = 0;
};

}  // namespace quoin
