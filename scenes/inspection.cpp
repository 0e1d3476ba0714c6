#include "scenes/inspection.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/contacts/body_pair.h"
#include "core/contacts/face_overlap.h"
#include "core/contacts/proximity.h"

namespace quoin {
namespace {

/// Faces farther apart than this, or than a tenth of their blocks, are taken to be meant so.
constexpr double widest_miss = 0.01;

double miss_reach(const BodyPair& pair) {
  return std::max(3 * pair.gap, std::min(widest_miss, pair.size() / 10)) * (1 + 1e-6);
}

bool holds(const Body& body, const Vector3& point) {
  return std::ranges::any_of(body.shape->pieces, [&](const Convex& piece) {
    return std::ranges::all_of(piece.faces, [&](const Face& face) {
      return face.normal.dot(point - body.centre - face.corners[0]) < 0;
    });
  });
}

Eigen::AlignedBox3d extent_of(const Shape& shape) {
  Eigen::AlignedBox3d box;
  for (const Convex& piece : shape.pieces) {
    for (const Vector3& vertex : piece.vertices) box.extend(vertex);
  }
  return box;
}

class Inspector {
 public:
  Inspector(const Model& model, const Contacts& contacts)
      : model_(model),
        joints_(contacts.joints()),
        poses_(model.bodies.size()),
        neighbours_(model.bodies.size()),
        touches_(model.bodies.size()) {
    double reach = widest_miss;
    for (const ContactRule& rule : model.rules) reach = std::max(reach, 3 * rule.gap);
    pairs_ = nearby_pairs(model, poses_, 1.01 * reach);
    for (const auto& [a, b] : pairs_) {
      neighbours_[a].push_back(b);
      neighbours_[b].push_back(a);
    }
    for (const Body& body : model.bodies) extents_.push_back(extent_of(*body.shape));
    for (const Joint& joint : joints_) {
      if (joint.started_closed()) touches_[joint.a] = touches_[joint.b] = true;
    }
  }

  Inspection run() && {
    for (const auto& [a, b] : pairs_) inspect_pair(BodyPair(model_, poses_, a, b));
    for (int body = 0; body < std::ssize(touches_); ++body) {
      if (!touches_[body] && !model_.is_fixed(body)) found_.loose.push_back(body);
    }
    return std::move(found_);
  }

 private:
  void inspect_pair(const BodyPair& pair) {
    const double rounding = 1e-6 * pair.size();
    if (!touches_[pair.a] || !touches_[pair.b] || boxes_overlap(pair) > pair.gap) {
      const auto [distance, normal] =
          separation(model_.bodies[pair.a], {}, model_.bodies[pair.b], {});
      if (pass_through(pair, normal)) return;
      if (distance <= pair.gap + rounding) touches_[pair.a] = touches_[pair.b] = true;
      // The pieces of a block fill its shallow hollows, where a closed joint may lie.
      const bool seated = std::ranges::any_of(joints_of(pair), &Joint::started_closed);
      if (-distance > std::max(pair.gap, seated ? 5e-3 * pair.size() : 0) + rounding) {
        found_.overlaps.push_back({pair.a, pair.b, -distance});
        return;
      }
    }
    double widest = 0;
    for (int face_a = 0; face_a < std::ssize(pair.shape_a.surface); ++face_a) {
      for (int face_b = 0; face_b < std::ssize(pair.shape_b.surface); ++face_b) {
        widest = std::max(widest, miss_between(pair, face_a, face_b));
      }
    }
    if (widest > 0) found_.near_misses.push_back({pair.a, pair.b, widest});
  }

  /// The `gap` that would close two faces which nearly meet, or else 0.
  double miss_between(const BodyPair& pair, int index_a, int index_b) const {
    const Face& face_a = pair.shape_a.surface[index_a];
    const Face& face_b = pair.shape_b.surface[index_b];
    const auto is_closed = [&](const Joint& joint) {
      return joint.face_a == index_a && joint.face_b == index_b;
    };
    if (-face_a.normal.dot(face_b.normal) < 0.99 || std::ranges::any_of(joints_of(pair), is_closed))
      return 0;

    const std::optional<FaceOverlap> overlap =
        face_overlap(face_a, pair.b_in_a.place(face_b),
                     (face_a.normal - face_b.normal).normalized(), pair.thickness(), pair.sliver());
    if (!overlap || overlap->greatest_gap() < 0 || pass_through(pair, overlap->normal)) return 0;
    const double miss = std::max(overlap->greatest_gap(), -overlap->least_gap());
    // An overlap that is narrower than the miss is the corner of a diagonal neighbour.
    if (miss > miss_reach(pair) || miss > overlap->width || is_filled(pair, *overlap)) return 0;
    return miss;
  }

  /// Whether a third body, such as a shim or a layer of mortar, lies between the faces.
  bool is_filled(const BodyPair& pair, const FaceOverlap& overlap) const {
    const Vector3 middle = overlap.middle();
    const Vector3 between = pair.position_a + middle + overlap.gap_at(middle) / 2 * overlap.normal;
    const int moving = model_.is_fixed(pair.a) ? pair.b : pair.a;
    return std::ranges::any_of(neighbours_[moving], [&](int body) {
      return body != pair.a && body != pair.b && holds(model_.bodies[body], between);
    });
  }

  /// The least depth by which the bounding boxes overlap. The bodies overlap by no more.
  double boxes_overlap(const BodyPair& pair) const {
    const Eigen::AlignedBox3d& a = extents_[pair.a];
    const Eigen::AlignedBox3d b = extents_[pair.b].translated(pair.b_in_a.centre);
    return (a.max() - b.min()).cwiseMin(b.max() - a.min()).head(model_.dimension).minCoeff();
  }

  bool pass_through(const BodyPair& pair, const Vector3& normal) const {
    const ContactRule* rule = model_.rule_between(pair.a, pair.b, normal);
    return rule != nullptr && !rule->law;
  }

  std::span<const Joint> joints_of(const BodyPair& pair) const {
    return std::ranges::equal_range(joints_, std::pair(pair.a, pair.b), {},
                                    [](const Joint& joint) { return std::pair(joint.a, joint.b); });
  }

  const Model& model_;
  std::span<const Joint> joints_;
  std::vector<Pose> poses_;
  std::vector<std::pair<int, int>> pairs_;
  std::vector<std::vector<int>> neighbours_;
  std::vector<Eigen::AlignedBox3d> extents_;
  std::vector<bool> touches_;
  Inspection found_;
};

/// Rounded up to three digits, so that the figure serves as a `gap`.
double millimetres_up(double length) {
  const double step = std::pow(10.0, std::floor(std::log10(length)) - 2);
  return 1000 * step * std::ceil(length / step - 1e-6);
}

}  // namespace

Inspection inspect(const Model& model, const Contacts& contacts) {
  return Inspector(model, contacts).run();
}

std::vector<std::string> describe(const Inspection& inspection, const Model& model) {
  const auto name = [&](int body) -> const std::string& { return model.bodies[body].name; };
  std::vector<std::string> sentences;
  for (const int body : inspection.loose)
    sentences.push_back(fmt::format("'{}' touches nothing", name(body)));
  for (const auto& [a, b, distance] : inspection.near_misses) {
    sentences.push_back(
        fmt::format("near miss: '{0}' and '{1}' are up to {2:g} mm apart, so their joint starts "
                    "open and unbonded; `gap: {2:g} mm` would close it",
                    name(a), name(b), millimetres_up(distance)));
  }
  for (const auto& [a, b, distance] : inspection.overlaps) {
    sentences.push_back(fmt::format("'{}' and '{}' overlap by {:g} mm", name(a), name(b),
                                    millimetres_up(distance)));
  }
  return sentences;
}

}  // namespace quoin
