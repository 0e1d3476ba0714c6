#include "scenes/inspection.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/contacts/manifold.h"
#include "core/contacts/proximity.h"
#include "scenes/sections/shared_space.h"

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

bool pass_through(const BodyPair& pair, const Vector3& normal) {
  const ContactRule* rule = pair.model.rule_between(pair.a, pair.b, normal);
  return rule != nullptr && !rule->law;
}

class Inspector {
 public:
  Inspector(const Model& model, const Contacts& contacts)
      : model_(model),
        joints_(contacts.joints()),
        poses_(model.mover_count()),
        neighbours_(model.bodies.size()),
        touches_(model.bodies.size()) {
    double reach = widest_miss;
    for (const ContactRule& rule : model.rules) reach = std::max(reach, 3 * rule.gap);
    pairs_ = nearby_pairs(model, poses_, 1.01 * reach);
    for (const auto& [a, b] : pairs_) {
      neighbours_[a].push_back(b);
      neighbours_[b].push_back(a);
    }

    for (const Body& body : model.bodies) has_true_pieces_.push_back(has_true_pieces(body));
    for (const Joint& joint : joints_) {
      if (joint.started_closed()) touches_[joint.a] = touches_[joint.b] = true;
    }
  }

  Inspection run() && {
    for (const auto& [a, b] : pairs_) inspect_pair(BodyPair(model_, poses_, a, b));
    for (int body = 0; body < std::ssize(touches_); ++body) {
      if (!touches_[body] && !model_.is_fixed(body) && !stands_alone(body))
        found_.loose.push_back(body);
    }
    return std::move(found_);
  }

 private:
  /// A mesh needs no neighbour if it has supports of its own, or is the whole specimen.
  bool stands_alone(int index) const {
    const Body& body = model_.bodies[index];
    return body.solid &&
           (model_.bodies.size() == 1 || std::ranges::any_of(body.fixed_nodes, &Dofs::any));
  }

  void inspect_pair(const BodyPair& pair) {
    const double rounding = 1e-6 * pair.size();
    if (!touches_[pair.a] || !touches_[pair.b]) {
      const auto [distance, normal] =
          separation(model_.bodies[pair.a], {}, model_.bodies[pair.b], {});
      if (distance <= pair.gap + rounding && !pass_through(pair, normal))
        touches_[pair.a] = touches_[pair.b] = true;
    }
    if (!has_true_pieces_[pair.a] || !has_true_pieces_[pair.b]) return;
    // The pieces of a block fill its shallow hollows, where a closed joint may lie.
    const bool seated = std::ranges::any_of(joints_of(pair), &Joint::started_closed);
    const double allowed = std::max(pair.gap, seated ? 5e-3 * pair.size() : 0) + rounding;
    // The joints of a mesh do not name the faces of its shape.
    const bool meshed = model_.bodies[pair.a].solid || model_.bodies[pair.b].solid;
    const double miss = meshed && seated ? 0 : widest_miss_of(pair);
    if (const double depth = overlap_depth(pair); depth > std::max(allowed, 2 * std::abs(miss))) {
      found_.overlaps.push_back({pair.a, pair.b, depth});
    } else if (miss != 0) {
      found_.near_misses.push_back({pair.a, pair.b, miss});
    }
  }

  double widest_miss_of(const BodyPair& pair) const {
    double widest = 0;
    for (int face_a = 0; face_a < std::ssize(pair.shape_a.surface); ++face_a) {
      for (int face_b = 0; face_b < std::ssize(pair.shape_b.surface); ++face_b) {
        const double miss = miss_between(pair, face_a, face_b);
        if (std::abs(miss) > std::abs(widest)) widest = miss;
      }
    }
    return widest;
  }

  /// By how much two faces that nearly meet fail to, or else 0.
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
    if (!overlap || pass_through(pair, overlap->normal)) return 0;
    const double miss = std::max(overlap->greatest_gap(), -overlap->least_gap());
    // An overlap that is narrower than the miss is the corner of a diagonal neighbour.
    if (miss > miss_reach(pair) || miss > overlap->width) return 0;

    const Vector3 middle = overlap->middle();
    const double clearance = overlap->gap_at(middle);
    const Vector3 between = pair.position_a + middle + clearance / 2 * overlap->normal;
    if (clearance >= 0) return is_filled(pair, between) ? 0 : miss;
    // The back faces of two thin plates have passed each other too, though the plates have not.
    return overlap_depth(pair) > 0 ? -miss : 0;
  }

  /// Whether a third body, such as a shim or a layer of mortar, lies at a point between the two.
  bool is_filled(const BodyPair& pair, const Vector3& point) const {
    const int moving = model_.is_fixed(pair.a) ? pair.b : pair.a;
    return std::ranges::any_of(neighbours_[moving], [&](int body) {
      return body != pair.a && body != pair.b && holds(model_.bodies[body], point);
    });
  }

  std::span<const Joint> joints_of(const BodyPair& pair) const {
    const auto bodies = [](const Joint& joint) { return std::pair(joint.a, joint.b); };
    const std::pair wanted(pair.a, pair.b);
    return {std::ranges::lower_bound(joints_, wanted, {}, bodies),
            std::ranges::upper_bound(joints_, wanted, {}, bodies)};
  }

  const Model& model_;
  std::span<const Joint> joints_;
  std::vector<Pose> poses_;
  std::vector<std::pair<int, int>> pairs_;
  std::vector<std::vector<int>> neighbours_;

  std::vector<bool> has_true_pieces_;
  std::vector<bool> touches_;
  Inspection found_;
};

/// Rounded up to three digits, so that the figure serves as a `gap`.
double millimetres_up(double length) {
  const double step = std::pow(10.0, std::floor(std::log10(length)) - 2);
  return 1000 * step * std::ceil(length / step - 1e-4);
}

}  // namespace

double overlap_depth(const BodyPair& pair) {
  const ManifoldLimits limits{-1e-6 * pair.size(), pair.graze(), pair.thickness()};
  double deepest = 0;
  for (const Convex& piece_a : pair.shape_a.pieces) {
    for (const Convex& piece_b : pair.shape_b.pieces) {
      const auto [distance, manifold] = find_manifold(piece_a, piece_b, pair.b_in_a, limits);
      if (distance > limits.lookout) continue;
      const Vector3 normal = manifold ? manifold->overlap.normal : pair.b_in_a.centre.normalized();
      if (!pass_through(pair, normal)) deepest = std::max(deepest, -distance);
    }
  }
  return deepest;
}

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
        fmt::format("near miss: '{0}' and '{1}' {2} up to {3:g} mm, so their joint does not start "
                    "closed; `gap: {3:g} mm` would close it",
                    name(a), name(b), distance > 0 ? "are apart by" : "overlap by",
                    millimetres_up(std::abs(distance))));
  }
  for (const auto& [a, b, distance] : inspection.overlaps) {
    sentences.push_back(fmt::format("'{}' and '{}' overlap by {:g} mm", name(a), name(b),
                                    millimetres_up(distance)));
  }
  return sentences;
}

}  // namespace quoin
