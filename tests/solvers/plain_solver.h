#pragma once

#include <Eigen/LU>

#include "solvers/problem/problem.h"

namespace quoin {

/// The force of a law with no rigid part, straight from its definition.
inline Vector3 plain_force(const RowLaw& law, const Vector3& motion) {
  const double opening = motion[0] + law.gap;
  const double normal = opening > 0 ? opening / law.tension_compliance
                                    : std::max(opening / law.compression_compliance, -law.cap);
  Vector2 slider = (motion.tail<2>() + law.stretch) / law.slider_compliance;
  const double bound = law.cohesion + law.friction * std::max(0.0, -normal);
  if (slider.norm() > bound) slider *= bound / slider.norm();
  const Vector2 shear = law.shear_stiffness * motion.tail<2>() + slider;
  return law.preload + Vector3(normal, shear[0], shear[1]);
}

/// A slow, scalar Gauss–Seidel that shares no code with the solvers. Row after row, it moves the
/// force a little towards that of its law, and the two bodies to match.
class PlainSolver {
 public:
  explicit PlainSolver(const Problem& problem) : problem_(problem) {
    for (const Mover& mover : problem.movers) {
      Matrix6 inertia = mover.mass * Matrix6::Identity();
      inertia.bottomRightCorner<3, 3>() = mover.inertia;
      Matrix6 free = Matrix6::Zero();
      for (int dof = 0; dof < 6; ++dof) free(dof, dof) = mover.free[dof] ? 1 : 0;
      mobilities_.emplace_back(free *
                               (free * inertia * free + Matrix6::Identity() - free).inverse());
      solution_.motions.emplace_back(mover.rest + mobilities_.back() * mover.load);
    }
    solution_.forces.assign(problem.rows.size(), Vector3::Zero());
  }

  Solution solve() {
    for (double change = 1; change > 1e-12;) {
      change = 0;
      for (const Link& link : problem_.links) {
        for (int row = link.first_row; row < link.end_row(); ++row) {
          change = std::max(change, visit(link, row));
        }
      }
    }
    return solution_;
  }

 private:
  using Matrix6 = Eigen::Matrix<double, 6, 6>;
  using Jacobian = Eigen::Matrix<double, 3, 6>;

  static Jacobian jacobian(const Matrix3& axes, const Vector3& arm) {
    Jacobian rows;
    for (int i = 0; i < 3; ++i) rows.row(i) << axes.row(i), arm.transpose().cross(axes.row(i));
    return rows;
  }

  double visit(const Link& link, int index) {
    const Row& row = problem_.rows[index];
    const Jacobian on_a = jacobian(row.axes, link.arm_a + row.arm);
    const Jacobian on_b = jacobian(row.axes, link.arm_b + row.arm);
    Vector6& a = solution_.motions[link.a];
    Vector6& b = solution_.motions[link.b];
    const Vector3 wanted = plain_force(problem_.laws[index], on_b * b - on_a * a);
    const Vector3 change = 0.03 * (wanted - solution_.forces[index]);
    solution_.forces[index] += change;
    a += mobilities_[link.a] * (on_a.transpose() * change);
    b -= mobilities_[link.b] * (on_b.transpose() * change);
    return change.norm();
  }

  const Problem& problem_;
  std::vector<Matrix6> mobilities_;
  Solution solution_;
};

}  // namespace quoin
