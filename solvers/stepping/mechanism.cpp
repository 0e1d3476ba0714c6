#include "solvers/stepping/mechanism.h"

#include <algorithm>

#include "core/contacts/kinematics.h"
#include "solvers/stepping/workspace.h"

namespace quoin {
namespace {

std::vector<Jump> jump_changes(const Model& model, const Joint& joint,
                               std::span<const Pose> poses) {
  const PairKinematics pair(model, poses, joint.a, joint.b);
  std::vector<Jump> changes;
  changes.reserve(joint.points.size());
  for (std::size_t i = 0; i < joint.points.size(); ++i) {
    changes.emplace_back(pair.at(joint, i).jump - joint.points[i].jump);
  }
  return changes;
}

double largest_change(const std::vector<Jump>& changes) {
  double largest = 0;
  for (const Jump& change : changes) largest = std::max(largest, change.norm());
  return largest;
}

/// Judges a joint by the points that stay closed: there are none, or they slip, or they are a
/// hinge.
JointFinding classify(const Joint& joint, const std::vector<Jump>& changes) {
  const double motion = largest_change(changes);
  Vector3 hinge = Vector3::Zero();
  double closed = 0;
  double least_slip = infinity;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (changes[i][0] > 0.1 * motion) continue;
    hinge += joint.points[i].position;
    closed += 1;
    least_slip = std::min(least_slip, changes[i].tail<2>().norm());
  }
  if (closed == 0) return {JointFinding::Kind::parting, joint.a, joint.b, centre_of(joint)};
  if (least_slip > 0.2 * motion)
    return {JointFinding::Kind::sliding, joint.a, joint.b, centre_of(joint)};
  return {JointFinding::Kind::hinge, joint.a, joint.b, hinge / closed};
}

bool is_in_touch(const Joint& joint) { return joint.started_closed() || joint.touches(); }

}  // namespace

std::vector<JointFinding> find_mechanism(const Model& model, const State& standing,
                                         std::span<const Pose> poses) {
  std::vector<std::pair<JointFinding, double>> moving;
  double fastest = 0;
  for (const Joint& joint : standing.contacts.joints()) {
    if (!is_in_touch(joint)) continue;
    const std::vector<Jump> changes = jump_changes(model, joint, poses);
    moving.emplace_back(classify(joint, changes), largest_change(changes));
    fastest = std::max(fastest, moving.back().second);
  }
  std::vector<JointFinding> findings;
  for (const auto& [finding, motion] : moving) {
    if (motion > 0.05 * fastest) findings.push_back(finding);
  }
  return findings;
}

}  // namespace quoin
