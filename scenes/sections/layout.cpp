#include "scenes/sections/layout.h"

#include <fmt/core.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "core/contacts/missing_rule.h"
#include "core/contacts/pair_detection.h"
#include "core/contacts/proximity.h"
#include "scenes/inspection.h"
#include "scenes/limits.h"
#include "scenes/schema/document.h"
#include "scenes/sections/shared_space.h"

namespace quoin {
namespace {

using BodyPairs = std::vector<std::pair<int, int>>;

Eigen::AlignedBox3d drawn_bounds(const Body& body) {
  Eigen::AlignedBox3d bounds;
  for (const Convex& piece : body.shape->pieces) {
    for (const Vector3& vertex : piece.vertices) bounds.extend(vertex);
  }
  return bounds.translate(body.centre);
}

BodyPairs pairs_within_gap(const Model& model, std::span<const Pose> poses, const Value& contacts) {
  double gap = ContactRule{}.gap;
  for (const ContactRule& rule : model.rules) gap = std::max(gap, rule.gap);
  try {
    return nearby_pairs(model, poses, 1.01 * gap,
                        1'000'000 + most_neighbours * model.bodies.size());
  } catch (const std::length_error&) {
    contacts.fail(fmt::format(
        "expected at most {} neighbours to a block within the widest `gap`, {:g} m; check its "
        "unit, and that the bodies are not drawn in one place",
        most_neighbours, gap));
  }
}

class LayoutChecker {
 public:
  LayoutChecker(const Model& model, const Assemblage& assemblage)
      : model_(model), assemblage_(assemblage), poses_(model.mover_count()) {
    for (const Body& body : model.bodies) bounds_.push_back(drawn_bounds(body));
  }

  /// Two entries of `bodies` get one message, however many of their blocks are at fault.
  void check(const Value& contacts) {
    const BodyPairs pairs = pairs_within_gap(model_, poses_, contacts);
    limit_points(pairs, contacts);
    std::set<std::pair<int, int>> at_fault;
    for (const std::pair<int, int>& bodies : pairs) {
      const std::pair parts(assemblage_.part_of(bodies.first).end,
                            assemblage_.part_of(bodies.second).end);
      if (at_fault.contains(parts)) continue;
      const bool sound = contacts.document().attempt([&] {
        refuse_nesting(bodies.first, bodies.second);
        require_rule(bodies.first, bodies.second);
      });
      if (!sound) at_fault.insert(parts);
    }
  }

 private:
  const ContactRule* rule_along(int axis, int a, int b) const {
    return model_.rule_between(a, b, Vector3::Unit(axis));
  }

  void limit_points(const BodyPairs& pairs, const Value& contacts) const {
    double points = 0;
    for (const auto& [a, b] : pairs) {
      const ContactRule* bed = rule_along(model_.dimension - 1, a, b);
      if (bed != nullptr && bed->law) points += std::pow(bed->points, model_.dimension - 1);
    }
    if (points <= most_contact_points) return;
    contacts.fail(
        fmt::format("expected at most {} contact points, found about {:.0f}; give fewer `points`",
                    most_contact_points, points));
  }

  /// A shallower overlap may come of a rough drawing, and is only warned of.
  void refuse_nesting(int a, int b) const {
    const auto thinnest = [&](const Eigen::AlignedBox3d& box) {
      return model_.dimension == 2 ? box.sizes().head<2>().minCoeff() : box.sizes().minCoeff();
    };
    const double size = std::min(model_.bodies[a].shape->size, model_.bodies[b].shape->size);
    const double allowed =
        std::max({std::min({thinnest(bounds_[a]), thinnest(bounds_[b]), size}) / 5, size / 20,
                  3 * model_.widest_gap(a, b)});
    if (thinnest(bounds_[a].intersection(bounds_[b])) <= allowed) return;
    const Body& first = model_.bodies[a];
    const Body& second = model_.bodies[b];
    std::string measure;
    if (has_true_pieces(first) && has_true_pieces(second)) {
      const double depth = overlap_depth(BodyPair(model_, poses_, a, b));
      if (depth <= allowed) return;
      measure = fmt::format("{:.4g} mm", 1000 * depth);
    } else {
      const ContactRule* rule = rule_along(0, a, b);
      if (rule != nullptr && !rule->law) return;
      const double share = std::max(share_within(first, second), share_within(second, first));
      if (share <= 0.2) return;
      measure = fmt::format("about {:.0f}% of one", 100 * share);
    }
    assemblage_.part_of(b).entry.fail(
        fmt::format("'{}' and '{}' are inside each other: they overlap by {}; move one, or give "
                    "them `law: none`",
                    first.name, second.name, measure));
  }

  void require_rule(int a, int b) const {
    if (rule_along(0, a, b) != nullptr && rule_along(model_.dimension - 1, a, b) != nullptr) return;
    try {
      const BodyPair pair(model_, poses_, a, b);
      detect_pair(pair, closed_joints(pair), 0, pair.graze());
    } catch (const MissingRule& error) {
      assemblage_.part_of(b).entry.fail(
          fmt::format("{}; expected {{between: [{}, {}], law: NAME}} in `contacts`", error.what(),
                      assemblage_.part_of(a).name, assemblage_.part_of(b).name));
    }
  }

  const Model& model_;
  const Assemblage& assemblage_;
  std::vector<Pose> poses_;
  std::vector<Eigen::AlignedBox3d> bounds_;
};

}  // namespace

void check_layout(const Model& model, const Assemblage& assemblage, const Value& contacts) {
  LayoutChecker(model, assemblage).check(contacts);
}

void doubt_sizes(std::span<const Body> blocks, const Value& body) {
  constexpr double longest = 50;
  constexpr double shortest = 1e-3;
  const Dofs dofs = dofs_in(body.document().dimension);
  double length = 0;
  for (const Body& block : blocks) {
    // The ground may be of any size.
    if ((dofs & ~block.fixed).any())
      length = std::max(length, drawn_bounds(block).sizes().maxCoeff());
  }
  if (length > longest) {
    body.warn(fmt::format(
        "has a block {:.4g} m long; a bare length is in m, so if mm are meant, give the unit",
        length));
  } else if (length > 0 && length < shortest) {
    body.warn(fmt::format("has no block longer than {:.4g} mm; check the unit", 1000 * length));
  }
}

}  // namespace quoin
