#include "core/contacts/contacts.h"

#include <algorithm>
#include <iterator>
#include <memory>

#include "contact_laws/fresh_point.h"
#include "core/contacts/new_joint.h"
#include "core/contacts/pair_detection.h"
#include "core/contacts/proximity.h"
#include "core/team.h"

namespace quoin {
namespace {

/// Points ride on their bodies until a pair has moved by this share of its size. That bounds the
/// error in their areas and lever arms.
constexpr double stale_share = 1e-3;

/// How far the smaller body of a pair has moved, as seen from the larger.
double relative_travel(const Shape& a, const Shape& b, const RelativePose& from,
                       const RelativePose& to) {
  const Vector3 shift = a.radius >= b.radius
                            ? Vector3(to.centre - from.centre)
                            : Vector3(to.in_b(Vector3::Zero()) - from.in_b(Vector3::Zero()));
  return shift.norm() + (to.rotation - from.rotation).norm() * std::min(a.radius, b.radius);
}

bool is_dry(const Law& law) { return !law.bonded(FreshPoint(law).history); }

}  // namespace

Contacts::Contacts(const Model& model) {
  const std::vector<Pose> poses(model.mover_count());
  double widest_gap = ContactRule{}.gap;
  for (const ContactRule& rule : model.rules) widest_gap = std::max(widest_gap, rule.gap);
  list_neighbours(model, poses, widest_gap);
  for (Neighbours& neighbours : neighbours_) {
    const BodyPair pair(model, poses, neighbours.bodies.first, neighbours.bodies.second);
    std::vector<Joint> found = closed_joints(pair);
    neighbours.seen = pair.b_in_a;
    neighbours.joint_count = found.size();
    adopt(found, joints_);
  }
  update(model, poses, 0);
}

void Contacts::update(const Model& model, std::span<const Pose> poses, double reach) {
  const double farthest = largest_in_parallel(model.bodies.size(), 128, [&](int i) {
    return travel(model.bodies[i], listed_poses_[i], poses[i]);
  });
  if (2 * farthest + reach > listed_reach_) list_neighbours(model, poses, reach);

  std::vector<Joint*> firsts{joints_.data()};
  for (const Neighbours& neighbours : neighbours_)
    firsts.push_back(firsts.back() + neighbours.joint_count);
  std::vector<std::unique_ptr<PairDetection>> detections(neighbours_.size());
  in_parallel(neighbours_.size(), 128, [&](int index) {
    Neighbours& neighbours = neighbours_[index];
    const auto [a, b] = neighbours.bodies;
    const Shape& shape_a = *model.bodies[a].shape;
    const Shape& shape_b = *model.bodies[b].shape;
    const RelativePose now(model.bodies[a], poses[a], model.bodies[b], poses[b]);
    const double flexed = poses[a].flexed + poses[b].flexed;
    const double moved = relative_travel(shape_a, shape_b, neighbours.seen, now) +
                         std::abs(flexed - neighbours.flexed);
    const double stale = stale_share * std::min(shape_a.size, shape_b.size);
    if (moved + reach < neighbours.free_distance && (!neighbours.near || moved < stale)) return;

    const std::span<const Joint> old_joints(firsts[index], firsts[index + 1]);
    detections[index] = std::make_unique<PairDetection>(
        detect_pair(BodyPair(model, poses, a, b), old_joints, moved, 1.5 * reach + 2 * stale));
    neighbours.seen = now;
    neighbours.flexed = flexed;
  });

  std::vector<Joint> renewed;
  Joint* kept_from = joints_.data();
  for (std::size_t index = 0; index < neighbours_.size(); ++index) {
    if (!detections[index]) continue;
    PairDetection& found = *detections[index];
    neighbours_[index].near = found.near;
    neighbours_[index].free_distance = found.free_distance;
    neighbours_[index].joint_count = found.joints.size();
    if (found.joints.empty() && firsts[index] == firsts[index + 1]) continue;
    renewed.reserve(joints_.size());
    std::move(kept_from, firsts[index], std::back_inserter(renewed));
    adopt(found.joints, renewed);
    kept_from = firsts[index + 1];
    detections[index].reset();
  }
  if (renewed.empty() && kept_from == joints_.data()) return;
  std::move(kept_from, firsts.back(), std::back_inserter(renewed));
  joints_ = std::move(renewed);
}

bool Contacts::reach_the_edges() {
  bool any = false;
  Joint* joint = joints_.data();
  for (Neighbours& neighbours : neighbours_) {
    for (const Joint* end = joint + neighbours.joint_count; joint != end; ++joint) {
      if (joint->mesh_face < 0 || !joint->started_closed() || !is_dry(joint->law())) continue;
      joint->face_a = joint->face_b = -1;
      neighbours.free_distance = -1;
      any = true;
    }
  }
  return any;
}

void Contacts::list_neighbours(const Model& model, std::span<const Pose> poses, double reach) {
  double smallest = infinity;
  for (const Body& body : model.bodies) smallest = std::min(smallest, body.shape->size);
  listed_reach_ = 2 * reach + 0.2 * smallest;
  listed_poses_.assign(poses.begin(), poses.begin() + std::ssize(model.bodies));

  // A pair stays on the list for as long as it has a joint, since a bond can stretch far.
  std::erase_if(neighbours_, [](const Neighbours& old) { return old.joint_count == 0; });
  const std::ptrdiff_t jointed = std::ssize(neighbours_);
  for (const auto& bodies : nearby_pairs(model, poses, listed_reach_)) {
    neighbours_.push_back({.bodies = bodies});
  }
  std::ranges::inplace_merge(neighbours_, neighbours_.begin() + jointed, {}, &Neighbours::bodies);
  const auto same = [](const Neighbours& a, const Neighbours& b) { return a.bodies == b.bodies; };
  neighbours_.erase(std::unique(neighbours_.begin(), neighbours_.end(), same), neighbours_.end());
}

void Contacts::adopt(std::vector<Joint>& found, std::vector<Joint>& into) {
  for (Joint& joint : found) {
    for (ContactPoint& point : joint.points) {
      if (point.id == unnumbered) point.id = points_made_++;
    }
    into.push_back(std::move(joint));
  }
}

}  // namespace quoin
