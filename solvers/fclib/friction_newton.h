#pragma once

#include <optional>
#include <vector>

#include "solvers/fclib/local_form.h"
#include "solvers/newton/tactics.h"

namespace quoin {

/// Newton's method on a local form, with the slopes of laws whose corners are rounded. As in a run,
/// a global problem is condensed onto its velocities.
class FrictionNewton {
 public:
  struct Tactic {
    bool follows_path;  ///< whether the laws themselves are rounded at first, and then sharpen
    double reference;   ///< as a share of each contact's mobility
  };

  /// The form must outlive this.
  explicit FrictionNewton(const LocalForm& form);

  /// About what one step costs, in sweeps.
  double step_cost() const;

  void start(const std::vector<Vector3>& reactions, Tactic tactic);

  /// Returns FCLIB's error after the step.
  double step();

  const std::vector<Vector3>& reactions() const { return reactions_; }

 private:
  double evaluate();
  void find_change();
  void solve_local();
  void solve_global();

  const LocalForm& form_;
  BlockLu<3> matrix_;
  std::vector<double> references_;  ///< the compliances that weigh velocities against reactions
  std::vector<Vector3> reactions_;
  std::vector<Vector3> effects_;
  std::vector<Vector3> trials_;
  std::vector<Vector3> errors_;
  std::vector<double> doubts_;      ///< each contact's recent error
  std::vector<Matrix3> stiffness_;  ///< a reaction falls by this times the rise of its velocity
  std::vector<Vector3> change_;
  double merit_ = 0;
  double recent_merit_ = 0;
  Softness softness_{.least = 1e-12, .most = 1e-5};
  std::optional<RoundingPath> path_;
};

}  // namespace quoin
