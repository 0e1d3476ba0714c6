#include "core/model.h"

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

bool names(const ContactRule& rule, int a, int b) {
  return (rule.first[a] && rule.second[b]) || (rule.first[b] && rule.second[a]);
}

}  // namespace

const ContactRule* Model::rule_between(int a, int b, const Vector3& normal) const {
  // The margin keeps a joint at exactly 45° from changing sides with the rounding.
  const bool is_bed = square(normal[dimension - 1]) > 0.5 - 1e-6;
  const JointKind kind = is_bed ? JointKind::bed : JointKind::head;
  const auto last = std::find_if(rules.rbegin(), rules.rend(), [&](const ContactRule& rule) {
    return names(rule, a, b) && (rule.joints == JointKind::any || rule.joints == kind);
  });
  return last == rules.rend() ? nullptr : &*last;
}

int Model::mover_count() const {
  if (bodies.empty()) return 0;
  return std::max(static_cast<int>(bodies.size()),
                  bodies.back().first_node + bodies.back().node_count());
}

std::vector<Dofs> Model::free_dofs() const {
  std::vector<Dofs> free(mover_count());
  for (std::size_t index = 0; index < bodies.size(); ++index) {
    const Body& body = bodies[index];
    if (!body.solid) free[index] = dofs_in(dimension) & ~body.fixed;
    for (int i = 0; i < body.node_count(); ++i) {
      const Dofs own = body.fixed_nodes.empty() ? Dofs() : body.fixed_nodes[i];
      free[body.first_node + i] = translations() & ~(body.fixed | own);
    }
  }
  return free;
}

int Model::owner(int mover) const {
  if (mover < std::ssize(bodies)) return mover;
  const auto next = std::ranges::upper_bound(bodies, mover, {}, &Body::first_node);
  return static_cast<int>(next - bodies.begin()) - 1;
}

double Model::widest_gap(int a, int b) const {
  double widest = -1;
  for (const ContactRule& rule : rules) {
    if (!names(rule, a, b)) continue;
    widest = rule.joints == JointKind::any ? rule.gap : std::max(widest, rule.gap);
  }
  return widest < 0 ? ContactRule{}.gap : widest;
}

}  // namespace quoin
