#include "core/contacts/meshed/meshed_pair.h"

#include <algorithm>
#include <cmath>

#include "core/contacts/joint_renewer.h"

namespace quoin {
namespace {

/// A joint without a bond keeps its Gauss points until it has moved by this share of the size.
constexpr double settled_share = 2e-4;

/// The two skins of a pair, and the covers found so far that a law applies to.
class MeshedPair {
 public:
  explicit MeshedPair(const BodyPair& pair)
      : pair_(pair),
        on_a_(pair.model.bodies[pair.a].node_spacing() <
              0.9995 * pair.model.bodies[pair.b].node_spacing()),
        skin_(pair, on_a_ ? pair.a : pair.b),
        other_(pair, on_a_ ? pair.b : pair.a) {}

  double distance() const { return skin_.box.exteriorDistance(other_.box); }

  /// The covers of all faces but those that hold a joint in `kept`, which is in their order.
  std::vector<Cover> covers(const CoverLimits& limits, std::span<const Joint> kept) const {
    const double reach = std::max(limits.farthest, -limits.nearest);
    std::vector<const SkinFace*> others;
    for (const SkinFace& face : other_.faces) {
      if (face.box.exteriorDistance(skin_.box) <= reach) others.push_back(&face);
    }
    std::vector<Cover> found;
    for (int index = 0; index < std::ssize(skin_.faces); ++index) {
      if (skin_.faces[index].box.exteriorDistance(other_.box) <= reach &&
          !std::ranges::binary_search(kept, index, {}, &Joint::mesh_face)) {
        add_covers(skin_, index, others, limits, found);
      }
    }
    return found;
  }

  const ContactRule* rule_for(const Cover& cover) const {
    return pair_.model.rule_between(pair_.a, pair_.b, cover.whole.normal);
  }

  /// Takes on a cover if its rule has a law. Throws MissingRule if it has no rule, and touches.
  void offer(Cover& cover, bool touches) {
    const ContactRule* rule = rule_for(cover);
    if (rule == nullptr && touches) throw pair_.missing_rule();
    if (rule == nullptr || !rule->law) return;
    covers_.push_back(std::move(cover));
    rules_.push_back(rule);
  }

  std::vector<Patch> patches(Placing placing) const {
    return make_patches(pair_, skin_, other_, covers_, rules_, placing);
  }

 private:
  const BodyPair& pair_;
  bool on_a_;
  Skin skin_;
  Skin other_;
  std::vector<Cover> covers_;
  std::vector<const ContactRule*> rules_;
};

double largest_jump(const Joint& joint) {
  double largest = 0;
  for (const ContactPoint& point : joint.points) largest = std::max(largest, point.jump.norm());
  return largest;
}

}  // namespace

std::vector<Joint> closed_meshed_joints(const BodyPair& pair) {
  MeshedPair meshed(pair);
  const double reach = pair.gap + pair.rounding();
  const CoverLimits limits{-std::min(reach, 0.5 * pair.size()), reach, pair.sliver()};
  for (Cover& cover : meshed.covers(limits, {})) {
    const ContactRule* rule = meshed.rule_for(cover);
    const double gap = (rule != nullptr ? rule->gap : ContactRule{}.gap) + pair.rounding();
    if (std::max(cover.greatest_gap(), -cover.least_gap()) <= gap &&
        cover.whole.normal.dot(cover.face->face.normal) > 0.95) {
      meshed.offer(cover, true);
    }
  }
  std::vector<Joint> joints;
  for (const Patch& patch : meshed.patches(Placing::gauss)) {
    joints.push_back(closed_joint(pair, patch));
  }
  return joints;
}

PairDetection detect_meshed_pair(const BodyPair& pair, std::span<const Joint> old_joints,
                                 double moved, double lookout) {
  const bool is_settled = std::ranges::all_of(old_joints, [&](const Joint& joint) {
    return !joint.started_closed() || joint.bonded() ||
           largest_jump(joint) < settled_share * pair.size();
  });
  PairDetection detection;
  JointRenewer renewer(pair, moved);
  for (const Joint& joint : old_joints) {
    const bool stays = joint.bonded() ? largest_jump(joint) < pair.size() : is_settled;
    if (joint.started_closed() && stays) {
      detection.joints.push_back(joint);
    } else {
      renewer.retire(joint);
    }
  }

  MeshedPair meshed(pair);
  detection.free_distance = std::max(lookout, meshed.distance());
  detection.near = meshed.distance() < lookout || !detection.joints.empty();
  const double deepest = renewer.least_opening() - pair.gap - 0.02 * pair.size();
  for (Cover& cover :
       meshed.covers({deepest, lookout + pair.gap, pair.graze()}, detection.joints)) {
    meshed.offer(cover, cover.least_gap() <= 1e-9 * pair.size());
  }
  for (const Patch& patch : meshed.patches(Placing::edges)) {
    detection.joints.push_back(renewer.join(patch));
  }
  std::ranges::stable_sort(detection.joints, {}, &Joint::mesh_face);
  return detection;
}

}  // namespace quoin
