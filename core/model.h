#pragma once

#include <memory>
#include <vector>

#include "contact_laws/law.h"
#include "core/body.h"

namespace quoin {

/// Bed joints lie nearer to the horizontal than to the vertical, as drawn; head joints are the
/// rest.
enum class JointKind { any, bed, head };

struct ContactRule {
  std::vector<bool> first;  ///< for each body, whether the rule's first pattern selects it
  std::vector<bool> second;
  std::shared_ptr<const Law> law;  ///< null lets the bodies pass through each other
  double gap = 1e-4;               ///< faces that start within it are closed and bonded
  int points = 2;                  ///< across a joint, per direction
  JointKind joints = JointKind::any;
};

/// What stays constant during a run.
struct Model {
  int dimension = 3;
  std::vector<Body> bodies;
  std::vector<ContactRule> rules;  ///< a later rule overrides an earlier one
  Vector3 gravity = Vector3::Zero();

  /// The rule for a joint with this normal between two bodies, or null.
  const ContactRule* rule_between(int a, int b, const Vector3& normal) const;

  /// The largest `gap` among the rules that name both bodies, or the default if none does.
  double widest_gap(int a, int b) const;

  /// The degrees of freedom of a node.
  Dofs translations() const { return dofs_in(dimension) & Dofs{0b111}; }

  bool is_fixed(int body) const {
    return ((bodies[body].solid ? translations() : dofs_in(dimension)) & ~bodies[body].fixed)
        .none();
  }

  int mover_count() const;
  bool has_meshes() const { return mover_count() > std::ssize(bodies); }

  /// What is not fixed, for each mover. A meshed body moves only through its nodes.
  std::vector<Dofs> free_dofs() const;

  /// The body that a mover is, or is a node of.
  int owner(int mover) const;
};

}  // namespace quoin
