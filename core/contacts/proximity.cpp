#include "core/contacts/proximity.h"

#include <BulletCollision/BroadphaseCollision/btDbvt.h>
#include <BulletCollision/CollisionShapes/btConvexHullShape.h>
#include <BulletCollision/NarrowPhaseCollision/btGjkEpa2.h>

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "core/contacts/relative_pose.h"

namespace quoin {
namespace {

btVector3 to_bullet(const Vector3& v) { return {v.x(), v.y(), v.z()}; }

btDbvtVolume bounding_box(const Body& body, std::span<const Pose> poses, const Pose& pose,
                          double margin) {
  Eigen::AlignedBox3d box;
  if (body.solid) {
    for (int i = 0; i < body.node_count(); ++i) {
      box.extend(body.centre + body.solid->mesh.nodes[i] + poses[body.first_node + i].displacement);
    }
  } else {
    const Matrix3 rotation = pose.orientation.toRotationMatrix();
    for (const Convex& piece : body.shape->pieces) {
      for (const Vector3& vertex : piece.vertices) box.extend(rotation * vertex);
    }
    box.translate(body.centre + pose.displacement);
  }
  return btDbvtVolume::FromMM(to_bullet(box.min().array() - margin),
                              to_bullet(box.max().array() + margin));
}

struct PairCollector : btDbvt::ICollide {
  PairCollector(const Model& of, std::size_t limit) : model(of), most(limit) {}

  using btDbvt::ICollide::Process;
  void Process(const btDbvtNode* first, const btDbvtNode* second) override {
    const auto [a, b] = std::minmax(first->dataAsInt, second->dataAsInt);
    if (!model.is_fixed(a) || !model.is_fixed(b)) pairs.emplace_back(a, b);
    if (pairs.size() > most) throw std::length_error("too many pairs of bodies");
  }

  const Model& model;
  std::size_t most;
  std::vector<std::pair<int, int>> pairs;
};

/// Bullet's tolerances are absolute, so lengths reach it in units of `unit`. A 2D piece becomes a
/// prism so deep that no overlap is resolved along z.
void fill_hull(const Convex& piece, const RelativePose& pose, double unit, double half_depth,
               btConvexHullShape& hull) {
  hull.setMargin(0);
  for (const Vector3& vertex : piece.vertices) {
    const Vector3 placed = pose.place(vertex);
    hull.addPoint(to_bullet((placed + half_depth * Vector3::UnitZ()) / unit), false);
    if (half_depth > 0) {
      hull.addPoint(to_bullet((placed - half_depth * Vector3::UnitZ()) / unit), false);
    }
  }
  hull.recalcLocalAabb();
}

Separation hull_separation(const btConvexHullShape& a, const btConvexHullShape& b,
                           const btVector3& guess) {
  const btTransform& same_frame = btTransform::getIdentity();
  btGjkEpaSolver2::sResults found{};
  const bool measured = btGjkEpaSolver2::Distance(&a, same_frame, &b, same_frame, guess, found) ||
                        btGjkEpaSolver2::Penetration(&a, same_frame, &b, same_frame, guess, found);
  const btVector3 normal = measured ? -found.normal : guess;
  return {measured ? found.distance : 0, Vector3(normal.x(), normal.y(), normal.z()).normalized()};
}

}  // namespace

std::vector<std::pair<int, int>> nearby_pairs(const Model& model, std::span<const Pose> poses,
                                              double reach, std::size_t most) {
  btDbvt tree;
  for (std::size_t i = 0; i < model.bodies.size(); ++i) {
    tree.insert(bounding_box(model.bodies[i], poses, poses[i], reach / 2), nullptr)->dataAsInt =
        static_cast<int>(i);
    // Blocks come in rows, which would grow the tree into a list.
    if (i % 1024 == 1023 && std::has_single_bit(i + 1)) tree.optimizeTopDown(4);
    tree.optimizeIncremental(1);
  }
  PairCollector collector(model, most);
  tree.collideTT(tree.m_root, tree.m_root, collector);
  std::sort(collector.pairs.begin(), collector.pairs.end());
  return std::move(collector.pairs);
}

Separation separation(const Body& a, const Pose& pose_a, const Body& b, const Pose& pose_b) {
  const RelativePose b_in_a(a, pose_a, b, pose_b);
  const double unit = 1e-3 * std::min(a.shape->size, b.shape->size);
  const double half_depth = a.shape->thickness > 0 ? std::min(a.shape->radius, b.shape->radius) : 0;
  Separation least{infinity, Vector3::UnitX()};
  for (const Convex& piece_a : a.shape->pieces) {
    btConvexHullShape hull_a;
    fill_hull(piece_a, {}, unit, 2 * half_depth, hull_a);
    for (const Convex& piece_b : b.shape->pieces) {
      btConvexHullShape hull_b;
      fill_hull(piece_b, b_in_a, unit, 2 * half_depth, hull_b);
      const Separation found = hull_separation(hull_a, hull_b, to_bullet(b_in_a.centre / unit));
      if (found.distance < least.distance) least = found;
    }
  }
  return {std::max(0.0, least.distance) * unit, pose_a.orientation * least.normal};
}

}  // namespace quoin
