#pragma once

#include <algorithm>
#include <vector>

#include "solvers/problem/misfit.h"

namespace quoin {

/// How far a solution is from solving a problem. It means the same for every solver.
///
/// Each error is a force, and is divided by the largest force on the body concerned. A norm over
/// the whole model would let a heavy load in one place hide a wrong answer in another.
struct Residual {
  double error = infinity;  ///< the worst over the contact laws and the bodies' balance
  double inertia = 0;       ///< the same measure of the inertia forces
  /// In dynamics, the errors in the joints' motions, added up along the paths of the loads, over
  /// the motion that those loads would cause in a step. A tall stack sways on errors that are each
  /// tiny beside the weight on their joint.
  double drift = 0;
};

/// When a solver may stop.
struct Goal {
  double tolerance;
  /// Inertia only steadies a quasi-static step. While it carries much of the load, the step is far
  /// from equilibrium and need not be solved any closer than this share of it.
  double inertia_share = 0;

  /// Times the tolerance, what will do once a few Newton steps have not met that. The last digit
  /// can take as long as all the others, where rigid joints are just about to open or to slide.
  double lenience = 1;

  bool inertia_is_real() const { return inertia_share == 0; }
  Goal after(long newton_steps) const {
    return {newton_steps < 3 ? tolerance : lenience * tolerance, inertia_share};
  }
  bool met_by(const Residual& residual) const {
    // The drift adds its errors up without their signs, so it is allowed more.
    if (residual.drift > 10 * tolerance) return false;
    return residual.error <= std::max(tolerance, inertia_share * std::min(residual.inertia, 0.1));
  }
};

/// What a solver made of a problem.
struct Attempt {
  Residual residual;
  bool converged = false;
  long iterations = 0;
};

/// The bodies' speed, as a share of what their loads would give them in one dynamic step.
double unrest(const Problem& problem, const Solution& solution);

class ResidualMeter {
 public:
  /// The problem's laws must agree with the solution's motions.
  Residual measure(const Problem& problem, const Solution& solution);

  /// Of the last measurement: each link's error, and the load and contact forces on each body.
  const std::vector<double>& link_errors() const { return link_errors_; }
  const std::vector<Vector6>& sums() const { return misfit_.sums; }
  const Misfit& misfit() const { return misfit_; }
  double largest_force() const { return largest_force_; }

 private:
  struct Tally;

  void measure_link(const Problem& problem, int at, Tally& tally);
  void measure_body(const Problem& problem, const Solution& solution, int body, Tally& tally) const;
  void find_scales(const Problem& problem);
  void measure_mesh(const Problem& problem, const Solution& solution, std::size_t index,
                    Residual& residual) const;

  Misfit misfit_;
  std::vector<double> scales_;       ///< for each body
  std::vector<double> mesh_scales_;  ///< the forces that pass through each mesh
  std::vector<double> link_errors_;
  double largest_force_ = 0;
};

}  // namespace quoin
