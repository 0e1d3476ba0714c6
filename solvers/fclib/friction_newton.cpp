#include "solvers/fclib/friction_newton.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "solvers/problem/rounded_law.h"

namespace quoin {
namespace {

Elimination newton_pattern(const LocalForm& form) {
  if (!form.is_global) return {form.contact_count(), form.gather.edges()};
  std::vector<std::pair<int, int>> edges = form.mass.edges();
  for (int contact = 0; contact < form.contact_count(); ++contact) {
    const auto blocks = form.gather[contact];
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) edges.emplace_back(blocks[i].column, blocks[j].column);
    }
  }
  return {form.mass.size(), edges};
}

}  // namespace

FrictionNewton::FrictionNewton(const LocalForm& form)
    : form_(form), matrix_(newton_pattern(form)) {}

double FrictionNewton::step_cost() const {
  const auto blocks = static_cast<double>(form_.gather.block_count() + form_.scatter.block_count());
  return 15 + matrix_.pattern().products / (blocks + 4 * form_.contact_count());
}

void FrictionNewton::start(const std::vector<Vector3>& reactions, Tactic tactic) {
  references_.clear();
  for (int contact = 0; contact < form_.contact_count(); ++contact) {
    const double mobility = form_.mobility(contact).trace() / form_.dimension;
    references_.push_back(mobility > 0 ? tactic.reference * mobility : 1);
  }
  reactions_ = reactions;
  doubts_.assign(reactions.size(), 0);
  softness_.value = tactic.follows_path ? 1e-8 : softness_.most;
  path_.reset();
  recent_merit_ = merit_ = evaluate();
  if (!tactic.follows_path) return;
  path_.emplace(merit_);
  merit_ = evaluate();
}

/// Returns the merit: the root mean square of the errors, weighted to be the root of an energy.
double FrictionNewton::evaluate() {
  form_.find_effects(reactions_, effects_);
  trials_.resize(reactions_.size());
  errors_.resize(reactions_.size());
  const double rounding = path_ ? path_->rounding() : 0;
  double squared = 0;
  for (int contact = 0; contact < form_.contact_count(); ++contact) {
    const double w = references_[contact];
    trials_[contact] = form_.velocity(contact, effects_) - w * reactions_[contact];
    const RowLaw law{.friction = form_.friction[contact]};
    // A row's force is the opposite of a reaction.
    errors_[contact] =
        -(rounding > 0 ? respond_rounded(law, trials_[contact], w, rounding / std::sqrt(w)).force
                       : respond(law, trials_[contact], w).force) -
        reactions_[contact];
    squared += w * errors_[contact].squaredNorm();
  }
  return std::sqrt(squared / form_.contact_count());
}

/// (I + K W) δr = c
void FrictionNewton::solve_local() {
  const std::vector<int>& rank = matrix_.pattern().rank;
  std::vector<Vector3> x(rank.size());
  matrix_.set_zero();
  for (int contact = 0; contact < form_.contact_count(); ++contact) {
    const int node = rank[contact];
    matrix_.at(node, node).setIdentity();
    for (const BlockRows::Block& block : form_.gather[contact]) {
      matrix_.at(node, rank[block.column]).noalias() += stiffness_[contact] * block.value;
    }
    x[node] = change_[contact];
  }
  matrix_.factorise();
  matrix_.solve(x);
  for (int contact = 0; contact < form_.contact_count(); ++contact)
    change_[contact] = x[rank[contact]];
}

/// (M + H K Hᵀ) δv = H c, and δr = c − K Hᵀ δv
void FrictionNewton::solve_global() {
  const std::vector<int>& rank = matrix_.pattern().rank;
  std::vector<Vector3> x(rank.size(), Vector3::Zero());
  form_.mass.copy_to(matrix_);
  for (int contact = 0; contact < form_.contact_count(); ++contact) {
    for (const BlockRows::Block& row : form_.gather[contact]) {
      x[rank[row.column]].noalias() += row.value.transpose() * change_[contact];
      const Matrix3 forces = row.value.transpose() * stiffness_[contact];
      for (const BlockRows::Block& column : form_.gather[contact]) {
        matrix_.at(rank[row.column], rank[column.column]).noalias() += forces * column.value;
      }
    }
  }
  matrix_.factorise();
  matrix_.solve(x);
  for (std::size_t node = 0; node < x.size(); ++node) effects_[node] = x[rank[node]];
  for (int contact = 0; contact < form_.contact_count(); ++contact) {
    change_[contact].noalias() -= stiffness_[contact] * form_.gather.row_times(contact, effects_);
  }
}

void FrictionNewton::find_change() {
  stiffness_.resize(reactions_.size());
  change_.resize(reactions_.size());
  for (int contact = 0; contact < form_.contact_count(); ++contact) {
    const double w = references_[contact];
    doubts_[contact] = renewed_doubt(doubts_[contact], errors_[contact]);
    const double rounding = path_ ? path_->rounding() / std::sqrt(w)
                                  : rounding_for(doubts_[contact], 0.1 * merit_ / std::sqrt(w));
    const Matrix3 slope =
        respond_rounded({.friction = form_.friction[contact]}, trials_[contact], w, rounding).slope;
    const Matrix3 series = ((1 + softness_.value) * Matrix3::Identity() - w * slope).inverse();
    stiffness_[contact] = series * slope;
    change_[contact] = series * errors_[contact];
  }
  form_.is_global ? solve_global() : solve_local();
}

double FrictionNewton::step() {
  find_change();
  const std::vector<Vector3> start = reactions_;
  const double last_merit = merit_;
  const double bound = path_ ? path_->bound_after(merit_) : 2 * recent_merit_;
  const double length = backtrack(bound, [&](double share) {
    for (std::size_t i = 0; i < start.size(); ++i) reactions_[i] = start[i] + share * change_[i];
    return merit_ = evaluate();
  });
  if (!path_) {
    softness_.adapt(length < 1 || merit_ > 1.2 * last_merit, merit_ > 0.6 * last_merit);
  } else if (path_->advance(length, merit_)) {
    merit_ = evaluate();
  }
  recent_merit_ = std::sqrt(recent_merit_ * merit_);
  return form_.error(reactions_, effects_);
}

}  // namespace quoin
