#pragma once

#include <span>
#include <vector>

#include "core/contacts/manifold.h"
#include "core/contacts/new_joint.h"

namespace quoin {

/// Makes the joints of a pair that has moved. Each new point takes over the identity and the
/// history of the old point in its place, if there is one.
class JointRenewer {
 public:
  /// `moved` is how far the pair has moved since the old joints were made.
  JointRenewer(const BodyPair& pair, double moved) : pair_(pair), moved_(moved) {}

  /// Offers a joint's points to the new joints. It must outlive the renewer.
  void retire(const Joint& joint);

  /// A joint that started closed, where its two faces overlap now.
  Joint reseat(const Joint& old, const FaceOverlap& overlap);

  Joint join(const ContactRule& rule, const Manifold& manifold);

  /// The old joints must have been retired in the order of their faces.
  Joint join(const Patch& patch);

  double least_opening() const { return least_opening_; }

 private:
  struct OldPoint {
    const Joint* joint;
    std::size_t index;
    Vector3 position;  ///< in a's frame, as are the axes
    Matrix3 axes;
    Jump jump;
    bool taken = false;
  };

  void fill(Joint& joint, const FaceOverlap& overlap, bool host_is_a);
  OldPoint* nearest(const Joint& joint, const Vector3& position, const Vector3& normal);
  double clearance(const OldPoint* neighbour, double gap) const;
  std::span<OldPoint> points_on(int mesh_face);
  static Jump take_over(Joint& joint, std::size_t index, OldPoint* same, double opening);
  Matrix3 axes_for(const Vector3& normal, const OldPoint* same) const;
  static void inherit(Joint& joint, std::size_t index, OldPoint& old);

  const BodyPair& pair_;
  double moved_;
  std::vector<OldPoint> old_points_;
  double least_opening_ = 0;
};

}  // namespace quoin
