#include "core/contacts/joint_renewer.h"

#include <algorithm>
#include <cmath>

#include "core/contacts/quadrature.h"

namespace quoin {
namespace {

template <class Place>
double distance_to_next(const std::vector<Place>& places, std::size_t index) {
  double least = infinity;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i != index) least = std::min(least, (places[i].position - places[index].position).norm());
  }
  return least;
}

}  // namespace

void JointRenewer::retire(const Joint& joint) {
  const Matrix3 rotation_a = pair_.orientation_a.toRotationMatrix();
  for (std::size_t i = 0; i < joint.points.size(); ++i) {
    const PointKinematics now = pair_.kinematics.at(joint, i);
    old_points_.push_back(
        {&joint, i, rotation_a.transpose() * now.arm_a, now.axes * rotation_a, now.jump});
    least_opening_ = std::min(least_opening_, now.jump[0]);
  }
}

Joint JointRenewer::reseat(const Joint& old, const FaceOverlap& overlap) {
  Joint joint{.a = old.a, .b = old.b, .rule = old.rule, .face_a = old.face_a, .face_b = old.face_b};
  fill(joint, overlap, true);
  return joint;
}

Joint JointRenewer::join(const ContactRule& rule, const Manifold& manifold) {
  Joint joint{.a = pair_.a, .b = pair_.b, .rule = &rule};
  fill(joint, manifold.overlap, manifold.host_is_a);
  return joint;
}

void JointRenewer::fill(Joint& joint, const FaceOverlap& overlap, bool host_is_a) {
  const std::vector<AreaPoint> places = quadrature(overlap, joint.rule->points);
  add_points(joint, places, Bond::none);
  std::optional<HostChoice> hosts;
  if (joint.started_closed()) hosts.emplace(pair_, joint, overlap);

  for (std::size_t i = 0; i < places.size(); ++i) {
    const Vector3& on_a = places[i].position;
    Vector3 normal = overlap.normal;
    if (hosts) {
      host_is_a = hosts->host_is_a(on_a);
      normal = host_is_a ? pair_.shape_a.surface[joint.face_a].normal : -overlap.far_normal;
    }
    OldPoint* old = nearest(joint, on_a, normal);
    const double gap = overlap.gap_at(on_a);
    const double closed_at = clearance(old, gap);
    const Vector3 position =
        on_a + (host_is_a ? gap - 0.5 * closed_at : 0.5 * closed_at) * overlap.normal;
    const bool is_same_point = old != nullptr && !old->taken &&
                               (old->position - position).cross(normal).norm() <
                                   0.5 * distance_to_next(places, i) + moved_;

    OldPoint* same = is_same_point ? old : nullptr;
    const Jump jump = take_over(joint, i, same, gap - closed_at);
    ContactPoint& point = joint.points[i];
    point.attachment = attach(pair_, position, axes_for(normal, same), host_is_a, jump);
    point.attachment.clearance = closed_at;
    point.position = pair_.position_a + pair_.orientation_a * position;
  }
}

Joint JointRenewer::join(const Patch& patch) {
  Joint joint = joint_on(pair_, patch, Bond::none);
  for (std::size_t i = 0; i < patch.points.size(); ++i) {
    const Patch::Point& place = patch.points[i];
    OldPoint* old = nearest(joint, place.position, place.normal);
    const bool is_same_point = old != nullptr && !old->taken &&
                               old->joint->mesh_face == patch.mesh_face &&
                               (old->position - place.position).cross(place.normal).norm() <
                                   0.5 * distance_to_next(patch.points, i) + moved_;
    OldPoint* same = is_same_point ? old : nullptr;
    if (same != nullptr && same->joint->started_closed()) {
      joint.face_a = joint.face_b = patch.mesh_face;
    }
    const Jump jump = take_over(joint, i, same, place.gap - clearance(old, place.gap));
    attach(pair_, joint, i, place, axes_for(place.normal, same), jump);
  }
  return joint;
}

/// Returns the jump that the point has at the present poses.
Jump JointRenewer::take_over(Joint& joint, std::size_t index, OldPoint* same, double opening) {
  Jump jump = Jump::Zero();
  if (same != nullptr) {
    inherit(joint, index, *same);
    jump = same->jump;
  }
  joint.points[index].jump[0] += opening - jump[0];
  jump[0] = opening;
  return jump;
}

Matrix3 JointRenewer::axes_for(const Vector3& normal, const OldPoint* same) const {
  return same != nullptr ? axes_from(normal, same->axes.row(1)) : new_axes(pair_, normal);
}

/// Those of one element face if it had any, or else all.
std::span<JointRenewer::OldPoint> JointRenewer::points_on(int mesh_face) {
  const auto face_of = [](const OldPoint& old) { return old.joint->mesh_face; };
  const auto first = std::ranges::lower_bound(old_points_, mesh_face, {}, face_of);
  const auto end = std::ranges::upper_bound(old_points_, mesh_face, {}, face_of);
  return first == end ? std::span(old_points_) : std::span(first, end);
}

JointRenewer::OldPoint* JointRenewer::nearest(const Joint& joint, const Vector3& position,
                                              const Vector3& normal) {
  OldPoint* found = nullptr;
  double least = infinity;
  for (OldPoint& old : points_on(joint.mesh_face)) {
    if (old.joint->rule != joint.rule || old.axes.row(0).dot(normal) < 0.9) continue;
    // Neighbouring joints of a pair share corners, and each corner has its own heir.
    const bool is_own = old.joint->face_a == joint.face_a && old.joint->face_b == joint.face_b;
    const double handicap = (old.taken ? 2 : 0) + (is_own ? 0 : 1);
    const double distance = (old.position - position).norm() + handicap * pair_.graze();
    if (distance < least) {
      least = distance;
      found = &old;
    }
  }
  return found;
}

/// An overlap that detection finds late is held where it is, since pushing it out would throw the
/// blocks apart with energy from nowhere. It is given back as the faces part.
double JointRenewer::clearance(const OldPoint* neighbour, double gap) const {
  const double deepest = least_opening_ - 0.01 * std::min(moved_, pair_.graze());
  double closed_at = 0;
  if (neighbour != nullptr) {
    closed_at = neighbour->joint->points[neighbour->index].attachment.clearance;
    if (closed_at < 0 && !neighbour->joint->started_closed()) {
      closed_at = std::clamp(gap, closed_at, 0.0);
    }
  }
  return std::min(closed_at, gap - deepest);
}

void JointRenewer::inherit(Joint& joint, std::size_t index, OldPoint& old) {
  old.taken = true;
  const Joint& from = *old.joint;
  if (from.law().bonded(from.history(old.index))) {
    // A bond that was carried off its faces: the point goes on as a later contact.
    joint.points[index].id = from.points[old.index].id;
    old.jump.tail<2>().setZero();
    joint.points[index].jump[0] = old.jump[0];
    return;
  }
  const double area = joint.points[index].area;
  joint.points[index] = from.points[old.index];
  joint.points[index].area = area;
  std::ranges::copy(from.history(old.index), joint.history(index).begin());
  const std::size_t count = joint.law().primitive_count();
  std::copy_n(&from.carried[old.index * count], count, &joint.carried[index * count]);
}

}  // namespace quoin
