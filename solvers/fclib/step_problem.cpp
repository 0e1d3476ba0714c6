#include "solvers/fclib/step_problem.h"

#include <algorithm>
#include <array>

namespace quoin {
namespace {

bool is_coulomb(const RowLaw& law) {
  const bool has_one_spring = law.tension_compliance == infinity ||
                              (law.tension_compliance > 0 && law.compression_compliance == 0);
  return law.cohesion == 0 && law.cap == infinity && has_one_spring;
}

/// Writes the problem in motions and forces.
class StepWriter {
 public:
  explicit StepWriter(const Problem& problem) : problem_(problem) {
    result.dimension = problem.dimension;
    result.is_global = true;
    for (const Mover& mover : problem.movers) add_body(mover);
    for (const Link& link : problem.links) {
      for (int row = link.first_row; row < link.end_row(); ++row) add_row(link, row);
    }
  }

  FrictionProblem result;

 private:
  /// The motion along one axis of a row: that which is imposed, plus shares of the unknowns.
  struct Motion {
    double imposed = 0;
    std::vector<std::pair<int, double>> shares;
  };

  int add_unknown(double load) {
    result.load.push_back(load);
    return static_cast<int>(result.load.size()) - 1;
  }

  void add_body(const Mover& mover) {
    std::array<int, 6>& unknowns = unknowns_.emplace_back();
    const Vector6 load = mover.load + mover.inertia_force(mover.rest + mover.free_part(mover.rest));
    for (int i = 0; i < 6; ++i) unknowns[i] = mover.free[i] ? add_unknown(load[i]) : -1;
    for (int i = 0; i < 6; ++i) {
      for (int j = 0; j < 6; ++j) {
        const double mass =
            i >= 3 && j >= 3 ? mover.inertia(i - 3, j - 3) : (i == j ? mover.mass : 0);
        if (mover.free[i] && mover.free[j] && mass != 0)
          result.mass.push_back({unknowns[i], unknowns[j], mass});
      }
    }
  }

  Motion motion_along(const Link& link, const Row& row, int axis) const {
    const Vector3 direction = row.axes.row(axis);
    Motion motion;
    const auto add_end = [&](int body, const Vector3& arm, double sign) {
      const Vector6 lever = sign * (Vector6() << direction, arm.cross(direction)).finished();
      for (int i = 0; i < 6; ++i) {
        if (unknowns_[body][i] < 0) {
          motion.imposed += lever[i] * problem_.movers[body].rest[i];
        } else if (lever[i] != 0) {
          motion.shares.emplace_back(unknowns_[body][i], lever[i]);
        }
      }
    };
    add_end(link.a, link.arm_a + row.arm, -1);
    add_end(link.b, link.arm_b + row.arm, 1);
    return motion;
  }

  void add_spring(const Motion& motion, double stiffness, double preload) {
    for (const auto& [row, share] : motion.shares) {
      result.load[row] -= share * (preload + stiffness * motion.imposed);
      if (stiffness == 0) continue;
      for (const auto& [column, other] : motion.shares) {
        result.mass.push_back({row, column, stiffness * share * other});
      }
    }
  }

  void add_contact_axis(const Motion& motion, double offset, double compliance) {
    const int column = static_cast<int>(result.free_velocity.size());
    result.free_velocity.push_back(motion.imposed + offset);
    for (const auto& [row, share] : motion.shares) result.jacobian.push_back({row, column, share});
    if (compliance == 0 || compliance == infinity) return;
    const int spring = add_unknown(0);
    result.mass.push_back({spring, spring, 1 / compliance});
    result.jacobian.push_back({spring, column, 1});
  }

  void add_row(const Link& link, int index) {
    const RowLaw& law = problem_.laws[index];
    const bool touches = law.compression_compliance < infinity;
    if (touches) result.friction.push_back(law.slider_compliance < infinity ? law.friction : 0);
    for (int axis = 0; axis < problem_.dimension; ++axis) {
      const Motion motion = motion_along(link, problem_.rows[index], axis);
      if (axis == 0) {
        add_spring(motion, 1 / law.tension_compliance,
                   law.preload[0] + law.gap / law.tension_compliance);
        if (touches) add_contact_axis(motion, law.gap, law.compression_compliance);
      } else {
        add_spring(motion, law.shear_stiffness, law.preload[axis]);
        if (touches) add_contact_axis(motion, law.stretch[axis - 1], law.slider_compliance);
      }
    }
  }

  const Problem& problem_;
  std::vector<std::array<int, 6>> unknowns_;  ///< of each body's degrees of freedom, or -1
};

}  // namespace

std::optional<FrictionProblem> as_friction_problem(const Problem& problem, double duration) {
  if (!problem.meshes.empty() || !std::ranges::all_of(problem.laws, is_coulomb))
    return std::nullopt;
  FrictionProblem result = std::move(StepWriter(problem).result);
  for (MatrixEntry& entry : result.mass) entry.value *= square(duration);
  for (double& load : result.load) load *= duration;
  for (double& velocity : result.free_velocity) velocity /= duration;
  return result;
}

}  // namespace quoin
