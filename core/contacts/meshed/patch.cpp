#include "core/contacts/meshed/patch.h"

#include <algorithm>
#include <cmath>

#include "core/contacts/meshed/mortar.h"
#include "core/contacts/quadrature.h"

namespace quoin {
namespace {

/// Within about half a degree, it does not matter whose normal a point takes.
constexpr double parallel_cosine = 0.99996;
constexpr double least_weight = 1e-10;

class PatchMaker {
 public:
  PatchMaker(const BodyPair& pair, const Skin& skin, const Skin& other,
             std::span<const Cover> covers, Placing placing)
      : pair_(pair),
        skin_(skin),
        other_(other),
        covers_(covers),
        placing_(placing),
        skin_is_a_(&skin.body == &pair.model.bodies[pair.a]),
        sharp_(skin.sharp_nodes()),
        mortar_(skin, other, other.body.solid ? covers : covers.first(0)) {}

  Patch make(std::size_t index, const ContactRule& rule) const {
    const Cover& cover = covers_[index];
    Patch patch{.rule = &rule, .mesh_face = cover.index};
    std::vector<NodeWeights> by_mover;
    for (const AreaPoint& place : places(cover, rule.points)) {
      patch.points.push_back(point_at(index, place, by_mover.emplace_back()));
    }
    for (const NodeWeights& weights : by_mover) {
      for (const auto& entry : weights) {
        if (std::abs(entry.second) > least_weight) patch.nodes.push_back(entry.first);
      }
    }
    std::ranges::sort(patch.nodes);
    patch.nodes.erase(std::unique(patch.nodes.begin(), patch.nodes.end()), patch.nodes.end());
    for (NodeWeights& weights : by_mover) {
      for (const int node : patch.nodes) patch.weights.push_back(weights[node]);
    }
    return patch;
  }

 private:
  std::vector<AreaPoint> places(const Cover& cover, int count) const {
    const MeshFace& face = *cover.face->of_mesh;
    if (placing_ == Placing::edges && face.node_count > face.corner_count) {
      count = std::max(count, 3);
    }
    std::vector<AreaPoint> points = placing_ == Placing::gauss
                                        ? gauss_quadrature(cover.whole, count)
                                        : quadrature(cover.whole, count);
    if (pair_.model.dimension == 3) return points;
    const SolidMesh& mesh = skin_.body.solid->mesh;
    // Two ends share a ring's area as if they lay at the thirds. A point on the axis needs some.
    const double inward = placing_ == Placing::gauss ? 0 : (count == 2 ? 2.0 / 3 : 1e-4);
    for (AreaPoint& point : points) {
      const Vector3 at = point.position + inward * (cover.whole.middle() - point.position);
      point.area *= mesh.idealisation == Idealisation::axisymmetric
                        ? mesh.depth_at(at - skin_.centre)
                        : pair_.thickness();
    }
    return points;
  }

  /// Where faces meet at an angle, a corner of one body bears on a face of the other, and it is
  /// that face's normal that counts.
  bool rides_on_skin(const Cover& cover, const Vector3& point) const {
    if (cover.whole.normal.dot(cover.face->face.normal) > parallel_cosine) return true;
    MeshFace linear = *cover.face->of_mesh;
    linear.node_count = linear.corner_count;
    const std::array<double, 6> shape = face_shape(linear, cover.face->face.corners, point);
    bool on_outline = false;
    for (int i = 0; i < linear.corner_count; ++i) {
      const bool is_far = shape[i] < 1e-2;
      if (!is_far && !sharp_[linear.places[i]]) return false;
      on_outline = on_outline || is_far;
    }
    return on_outline;
  }

  Patch::Point point_at(std::size_t index, const AreaPoint& place, NodeWeights& by_mover) const {
    const Cover& cover = covers_[index];
    const double sign = skin_is_a_ ? 1 : -1;
    const NodeWeights own = weights_at(*cover.face, place.position);
    for (const auto& [node, weight] : own) by_mover[skin_.body.first_node + node] = -sign * weight;
    const Vector3 position = weighted_sum(own, skin_.nodes);
    Vector3 arm = weighted_sum(own, skin_.body.solid->mesh.nodes);

    Vector3 far_position;
    Vector3 far_arm;
    if (other_.body.solid) {
      const NodeWeights far = mortar_.under(index, place.position);
      for (const auto& [node, weight] : far)
        by_mover[other_.body.first_node + node] = sign * weight;
      far_position = weighted_sum(far, other_.nodes);
      far_arm = weighted_sum(far, other_.body.solid->mesh.nodes);
    } else {
      const FaceOverlap& overlap = cover.part_at(place.position).overlap;
      far_position = position + overlap.gap_at(position) * overlap.normal;
      far_arm = skin_is_a_ ? pair_.b_in_a.in_b(far_position) : far_position;
    }

    const bool rides = placing_ == Placing::gauss || rides_on_skin(cover, place.position);
    // The rows know nothing of a meshed host's turn, so it must not swing the gap either.
    const Vector3 across = pair_.orientation_a * (far_position - position);
    if (!rides) arm += across;
    if (rides && other_.body.solid) far_arm -= across;
    const Vector3& outward = rides ? cover.whole.normal : cover.face->face.normal;
    return {.position = rides ? position : far_position,
            .normal = sign * outward,
            .area = place.area,
            .gap = outward.dot(far_position - position),
            .arm_a = skin_is_a_ ? arm : far_arm,
            .arm_b = skin_is_a_ ? far_arm : arm,
            .host_is_a = rides != skin_is_a_};
  }

  const BodyPair& pair_;
  const Skin& skin_;
  const Skin& other_;
  std::span<const Cover> covers_;
  Placing placing_;
  bool skin_is_a_;
  std::vector<bool> sharp_;
  Mortar mortar_;  ///< of no cover, if the other body is rigid
};

}  // namespace

std::vector<Patch> make_patches(const BodyPair& pair, const Skin& skin, const Skin& other,
                                std::span<const Cover> covers,
                                std::span<const ContactRule* const> rules, Placing placing) {
  std::vector<Patch> patches;
  if (covers.empty()) return patches;
  const PatchMaker maker(pair, skin, other, covers, placing);
  for (std::size_t i = 0; i < covers.size(); ++i) patches.push_back(maker.make(i, *rules[i]));
  return patches;
}

}  // namespace quoin
