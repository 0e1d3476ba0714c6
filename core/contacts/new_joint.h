#pragma once

// The parts from which both a joint that starts closed and a later one are made. Positions and
// axes are in the frame of the pair's body a.

#include <vector>

#include "core/contacts/body_pair.h"
#include "core/contacts/face_overlap.h"
#include "core/contacts/meshed/patch.h"

namespace quoin {

/// The id of a point that Contacts has not numbered yet.
inline constexpr std::int64_t unnumbered = -1;

/// Rows: the normal, a tangent that lies `towards` a direction, and their cross product.
Matrix3 axes_from(const Vector3& normal, const Vector3& towards);

/// With the tangents that the results promise for a new point.
Matrix3 new_axes(const BodyPair& pair, const Vector3& normal);

/// The point's jump at the present poses becomes `jump`.
Attachment attach(const BodyPair& pair, const Vector3& position, const Matrix3& axes,
                  bool host_is_a, const Jump& jump);

/// The same for a point of a patch, once its joint has the patch's weights.
void attach(const BodyPair& pair, Joint& joint, std::size_t index, const Patch::Point& place,
            const Matrix3& axes, const Jump& jump);

/// Gives a joint a point with a fresh history for each place.
template <class Place>
void add_points(Joint& joint, const std::vector<Place>& places, Bond bond) {
  const Law& law = joint.law();
  joint.points.resize(places.size());
  joint.histories.resize(places.size() * law.history_size());
  joint.carried.resize(places.size() * law.primitive_count());
  for (std::size_t i = 0; i < places.size(); ++i) {
    law.start(joint.history(i), bond);
    joint.points[i].id = unnumbered;
    joint.points[i].area = places[i].area;
    joint.points[i].damage = law.damage(joint.history(i));
  }
}

/// A joint on an element face, whose points are still to be attached.
Joint joint_on(const BodyPair& pair, const Patch& patch, Bond bond);

/// When a joint hinges, a corner of one block bears on the face of the other, and it is that face's
/// normal that bounds the friction.
class HostChoice {
 public:
  HostChoice(const BodyPair& pair, const Joint& joint, const FaceOverlap& overlap);

  bool host_is_a(const Vector3& point) const;

 private:
  bool is_corner(const Face& face, const Vector3& point) const;

  const Face& face_a_;
  Face face_b_;
  Vector3 normal_;
  double tolerance_;
  bool a_is_steadier_;
};

/// A joint that starts closed, bonded and free of stress, between two faces of the surfaces.
Joint closed_joint(const BodyPair& pair, const ContactRule& rule, const FaceOverlap& overlap,
                   int face_a, int face_b);

/// The same on an element face.
Joint closed_joint(const BodyPair& pair, const Patch& patch);

}  // namespace quoin
