#include "solvers/fclib/local_form.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/disjoint_sets.h"

namespace quoin {
namespace {

/// M in nodes of three unknowns, with only those that are coupled to a contact.
struct Unknowns {
  explicit Unknowns(const FrictionProblem& problem) {
    const int dof_count = static_cast<int>(problem.load.size());
    const int node_count = (dof_count + 2) / 3;
    DisjointSets coupled(node_count);
    for (const MatrixEntry& entry : problem.mass) {
      coupled.join(entry.row / 3, entry.column / 3);
    }
    std::vector<bool> is_used(node_count);
    for (const MatrixEntry& entry : problem.jacobian) is_used[coupled.root(entry.row / 3)] = true;
    for (int node = 0; node < node_count; ++node) {
      const int root = coupled.root(node);
      nodes.push_back(is_used[root] ? static_cast<int>(bodies.size()) : -1);
      if (is_used[root]) bodies.push_back(root);
    }

    for (const MatrixEntry& entry : problem.mass) {
      if (place(entry.row) >= 0)
        mass.push_back({place(entry.row), place(entry.column), entry.value});
    }
    for (int dof = dof_count; dof % 3 != 0 && place(dof) >= 0; ++dof) {
      mass.push_back({place(dof), place(dof), 1});
    }
  }

  /// Negative for one that is left out.
  int place(int dof) const { return 3 * nodes[dof / 3] + dof % 3; }

  std::vector<int> nodes;   ///< for every three of the problem's unknowns, or -1
  std::vector<int> bodies;  ///< for each node, a number shared by all that M couples to it
  std::vector<MatrixEntry> mass;
};

class MassSolver {
 public:
  explicit MassSolver(const BlockRows& mass) : factors_(Elimination(mass.size(), mass.edges())) {
    mass.copy_to(factors_);
    factors_.factorise();
  }

  void solve(std::vector<Vector3>& x) const {
    const std::vector<int>& rank = factors_.pattern().rank;
    std::vector<Vector3> ranked(x.size());
    for (std::size_t node = 0; node < x.size(); ++node) ranked[rank[node]] = x[node];
    factors_.solve(ranked);
    for (std::size_t node = 0; node < x.size(); ++node) {
      x[node] = ranked[rank[node]];
      if (!x[node].allFinite()) throw SingularMass();
    }
  }

 private:
  BlockLu<3> factors_;
};

/// Takes from `waiting` some contacts that share no body, and says which of them each body has.
std::vector<int> take_apart(const BlockRows& gather, const Unknowns& unknowns,
                            std::vector<int>& waiting) {
  std::vector<int> owners(unknowns.nodes.size(), -1);
  std::erase_if(waiting, [&](int contact) {
    for (const BlockRows::Block& block : gather[contact]) {
      if (owners[unknowns.bodies[block.column]] >= 0) return false;
    }
    for (const BlockRows::Block& block : gather[contact])
      owners[unknowns.bodies[block.column]] = contact;
    return true;
  });
  return owners;
}

/// (M⁻¹H)ᵀ. One solve serves any number of contacts that share no body.
BlockRows find_scatter(const BlockRows& gather, const Unknowns& unknowns,
                       const MassSolver& solver) {
  const int node_count = static_cast<int>(unknowns.bodies.size());
  std::vector<bool> is_touched(node_count);
  for (const auto& edge : gather.edges()) is_touched[edge.second] = true;
  std::vector<int> waiting(gather.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  std::vector<MatrixEntry> entries;
  while (!waiting.empty()) {
    const std::vector<int> tried = waiting;
    const std::vector<int> owners = take_apart(gather, unknowns, waiting);
    for (int axis = 0; axis < 3; ++axis) {
      std::vector<Vector3> x(node_count, Vector3::Zero());
      for (const int contact : tried) {
        if (!std::ranges::binary_search(waiting, contact))
          gather.spread(contact, Vector3::Unit(axis), x);
      }
      solver.solve(x);
      for (int node = 0; node < node_count; ++node) {
        const int contact = owners[unknowns.bodies[node]];
        if (contact < 0 || !is_touched[node]) continue;
        for (int i = 0; i < 3; ++i)
          entries.push_back({3 * contact + axis, 3 * node + i, x[node][i]});
      }
    }
  }
  return {gather.size(), std::move(entries)};
}

Vector3 projected_on_cone(const Vector3& point, double friction) {
  const double length = point.tail<2>().norm();
  if (point[0] >= 0 && length <= friction * point[0]) return point;
  const double normal = (point[0] + friction * length) / (1 + square(friction));
  if (normal <= 0) return Vector3::Zero();
  const double share = friction * normal / length;
  return {normal, share * point[1], share * point[2]};
}

}  // namespace

LocalForm::LocalForm(const FrictionProblem& problem)
    : dimension(problem.dimension),
      is_global(problem.is_global),
      friction(problem.friction),
      q(friction.size(), Vector3::Zero()) {
  for (int i = 0; i < std::ssize(problem.free_velocity); ++i) {
    q[i / dimension][i % dimension] = problem.free_velocity[i];
  }
  const auto padded = [&](int i) { return 3 * (i / dimension) + i % dimension; };
  std::vector<MatrixEntry> entries;
  if (is_global) {
    const Unknowns unknowns(problem);
    for (const MatrixEntry& entry : problem.jacobian) {
      entries.push_back({padded(entry.column), unknowns.place(entry.row), entry.value});
    }
    gather = BlockRows(contact_count(), std::move(entries));
    mass = BlockRows(static_cast<int>(unknowns.bodies.size()), unknowns.mass);
    const MassSolver solver(mass);
    scatter = find_scatter(gather, unknowns, solver);

    std::vector<Vector3> unhindered(mass.size(), Vector3::Zero());
    for (int dof = 0; dof < std::ssize(problem.load); ++dof) {
      if (unknowns.place(dof) >= 0)
        unhindered[unknowns.place(dof) / 3][dof % 3] = problem.load[dof];
    }
    solver.solve(unhindered);
    for (int contact = 0; contact < contact_count(); ++contact)
      q[contact] = velocity(contact, unhindered);
  } else {
    for (const MatrixEntry& entry : problem.delassus) {
      entries.push_back({padded(entry.row), padded(entry.column), entry.value});
    }
    gather = BlockRows(contact_count(), std::move(entries));
  }
  for (const Vector3& part : q) q_norm += part.squaredNorm();
  q_norm = std::sqrt(q_norm);
}

void LocalForm::find_effects(std::span<const Vector3> reactions,
                             std::vector<Vector3>& effects) const {
  if (!is_global) {
    effects.assign(reactions.begin(), reactions.end());
    return;
  }
  effects.assign(mass.size(), Vector3::Zero());
  for (int contact = 0; contact < contact_count(); ++contact) {
    scatter.spread(contact, reactions[contact], effects);
  }
}

Matrix3 LocalForm::mobility(int contact) const {
  Matrix3 sum = Matrix3::Zero();
  for (const BlockRows::Block& block : gather[contact]) {
    if (!is_global) {
      if (block.column == contact) return block.value;
      continue;
    }
    const auto row = scatter[contact];
    const auto match = std::ranges::lower_bound(row, block.column, {}, &BlockRows::Block::column);
    if (match == row.end() || match->column != block.column) continue;
    sum.noalias() += block.value * match->value.transpose();
  }
  return sum;
}

double LocalForm::error(std::span<const Vector3> reactions,
                        std::span<const Vector3> effects) const {
  double squared = 0;
  for (int contact = 0; contact < contact_count(); ++contact) {
    Vector3 u = velocity(contact, effects);
    u[0] += friction[contact] * u.tail<2>().norm();
    const Vector3& r = reactions[contact];
    squared += (r - projected_on_cone(r - u, friction[contact])).squaredNorm();
  }
  return squared == 0 ? 0 : std::sqrt(squared) / q_norm;
}

}  // namespace quoin
