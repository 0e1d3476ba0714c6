#include "core/contacts/pair_detection.h"

#include <algorithm>
#include <cmath>

#include "core/contacts/joint_renewer.h"
#include "core/contacts/meshed/meshed_pair.h"

namespace quoin {
namespace {

/// Two faces stay each other's partners up to this angle, about 8°.
constexpr double seated_cosine = 0.99;

std::optional<FaceOverlap> seat(const BodyPair& pair, int index_a, int index_b) {
  const Face& face_a = pair.shape_a.surface[index_a];
  const Face& face_b = pair.shape_b.surface[index_b];
  const Vector3 normal_b = pair.b_in_a.rotation * face_b.normal;
  if (-face_a.normal.dot(normal_b) < seated_cosine) return {};
  return face_overlap(face_a, pair.b_in_a.place(face_b), (face_a.normal - normal_b).normalized(),
                      pair.thickness(), pair.sliver());
}

/// No law is meant to hold blocks together that have moved apart by their own size.
bool is_carried_off(const BodyPair& pair, const Joint& joint) {
  return std::all_of(joint.points.begin(), joint.points.end(),
                     [&](const ContactPoint& point) { return point.jump.norm() > pair.size(); });
}

/// Whether a joint that started closed already stands for this manifold.
bool is_seated(const BodyPair& pair, const FaceOverlap& found, std::span<const FaceOverlap> seats) {
  const Vector3 middle = found.middle();
  return std::any_of(seats.begin(), seats.end(), [&](const FaceOverlap& seated) {
    const double height = std::abs((middle - seated.corners[0]).dot(seated.normal));
    return found.normal.dot(seated.normal) > 0.95 && height < 0.05 * pair.size() + pair.gap &&
           seated.covers(middle);
  });
}

void detect_pieces(const BodyPair& pair, std::span<const FaceOverlap> seats, double lookout,
                   JointRenewer& renewer, PairDetection& detection) {
  const ManifoldLimits limits{lookout, pair.graze(), pair.thickness()};
  for (const Convex& piece_a : pair.shape_a.pieces) {
    for (const Convex& piece_b : pair.shape_b.pieces) {
      const auto [separation, manifold] = find_manifold(piece_a, piece_b, pair.b_in_a, limits);
      if (separation > lookout) {
        detection.free_distance = std::min(detection.free_distance, separation);
        continue;
      }
      detection.near = true;
      if (!manifold || is_seated(pair, manifold->overlap, seats)) continue;
      const ContactRule* rule = pair.model.rule_between(pair.a, pair.b, manifold->overlap.normal);
      if (rule == nullptr) {
        if (manifold->overlap.least_gap() <= 1e-9 * pair.size()) throw pair.missing_rule();
      } else if (rule->law) {
        detection.joints.push_back(renewer.join(*rule, *manifold));
      }
    }
  }
}

}  // namespace

std::vector<Joint> closed_joints(const BodyPair& pair) {
  if (pair.is_meshed()) return closed_meshed_joints(pair);
  std::vector<Joint> joints;
  for (int face_a = 0; face_a < std::ssize(pair.shape_a.surface); ++face_a) {
    for (int face_b = 0; face_b < std::ssize(pair.shape_b.surface); ++face_b) {
      const std::optional<FaceOverlap> overlap = seat(pair, face_a, face_b);
      if (!overlap) continue;
      const ContactRule* rule = pair.model.rule_between(pair.a, pair.b, overlap->normal);
      const double gap = rule != nullptr ? rule->gap : ContactRule{}.gap;
      if (std::max(overlap->greatest_gap(), -overlap->least_gap()) > gap + pair.rounding())
        continue;
      // Within a gap that is wider than the blocks, their back faces would meet too.
      if (overlap->greatest_gap() < -0.5 * pair.size()) continue;
      if (rule == nullptr) throw pair.missing_rule();
      if (rule->law) joints.push_back(closed_joint(pair, *rule, *overlap, face_a, face_b));
    }
  }
  return joints;
}

PairDetection detect_pair(const BodyPair& pair, std::span<const Joint> old_joints, double moved,
                          double lookout) {
  if (pair.is_meshed()) return detect_meshed_pair(pair, old_joints, moved, lookout);
  PairDetection detection;
  JointRenewer renewer(pair, moved);
  const auto stays = [&](const Joint& joint) {
    return joint.started_closed() &&
           (moved == 0 || (joint.bonded() && !is_carried_off(pair, joint)));
  };
  for (const Joint& joint : old_joints) {
    if (!stays(joint)) renewer.retire(joint);
  }

  std::vector<FaceOverlap> seats;
  for (const Joint& joint : old_joints) {
    if (!joint.started_closed()) continue;
    std::optional<FaceOverlap> overlap = seat(pair, joint.face_a, joint.face_b);
    if (overlap && overlap->least_gap() > pair.gap + 0.05 * pair.size()) overlap.reset();
    if (stays(joint)) {
      detection.joints.push_back(joint);
    } else if (overlap) {
      detection.joints.push_back(renewer.reseat(joint, *overlap));
    }
    if (overlap) seats.push_back(std::move(*overlap));
  }

  detection.near = !detection.joints.empty();
  const bool both_convex = pair.shape_a.pieces.size() == 1 && pair.shape_b.pieces.size() == 1;
  if (!both_convex || seats.empty()) detect_pieces(pair, seats, lookout, renewer, detection);
  return detection;
}

}  // namespace quoin
