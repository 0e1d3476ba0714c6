#pragma once

#include <Eigen/Geometry>
#include <random>

#include "solvers/problem/problem.h"

namespace quoin {

/// Seeded problems with every kind of row, and no geometry behind them.
class RandomProblems {
 public:
  explicit RandomProblems(unsigned seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / std::mt19937::max();
  }

  Vector3 vector(int dimension = 3) {
    return {between(-1, 1), between(-1, 1), dimension == 3 ? between(-1, 1) : 0};
  }

  /// With `springs`, no part of the law is rigid, so that the forces are unique.
  RowLaw law(int dimension, bool springs) {
    const auto or_else = [&](double other, double value) { return engine_() % 2 ? value : other; };
    RowLaw law;
    law.preload = or_else(0, 0.2) * vector(dimension);
    law.gap = between(0, 0.2);
    law.tension_compliance = or_else(infinity, between(0.5, 2));
    law.compression_compliance = springs ? between(0.5, 2) : 0;
    law.cap = or_else(infinity, between(0.1, 1));
    law.shear_stiffness = or_else(0, between(0.5, 2));
    law.stretch = 0.2 * vector(dimension).tail<2>();
    law.slider_compliance = springs ? between(0.5, 2) : 0;
    law.friction = between(0, 0.8);
    law.cohesion = or_else(0, between(0, 0.3));
    return law;
  }

  /// Body 0 is fixed, and every other one touches two that come before it.
  Problem problem(int dimension, int bodies, bool springs) {
    Problem problem{.dimension = dimension};
    for (int body = 0; body < bodies; ++body) {
      problem.movers.push_back(mover(dimension, body == 0));
      for (int joint = 0; joint < 2 && body > 0; ++joint) {
        add_link(problem, std::max(0, body - 1 - static_cast<int>(engine_() % 9)), body, springs);
      }
    }
    return problem;
  }

 private:
  Matrix3 axes(int dimension) {
    const Vector3 axis = dimension == 2 ? Vector3::UnitZ() : vector().normalized();
    return Eigen::AngleAxisd(between(-3, 3), axis).toRotationMatrix();
  }

  Mover mover(int dimension, bool is_fixed) {
    Mover mover{.free = is_fixed ? Dofs() : dofs_in(dimension), .mass = between(1, 4)};
    if (engine_() % 4 == 0) mover.free.reset(engine_() % 6);
    const Matrix3 turn = axes(dimension);
    mover.inertia = turn * (vector() + Vector3::Constant(2)).asDiagonal() * turn.transpose();
    mover.rest.head<3>() = is_fixed ? Vector3::Zero() : Vector3(0.01 * vector(dimension));
    mover.load.head<3>() = 2 * vector(dimension);
    mover.load[5] = between(-1, 1);
    return mover;
  }

  void add_link(Problem& problem, int a, int b, bool springs) {
    const int dimension = problem.dimension;
    const int count = 1 + static_cast<int>(engine_() % 4);
    Link& link =
        problem.links.emplace_back(Link{a, b, static_cast<int>(problem.rows.size()), count});
    const Vector3 a_to_b = vector(dimension);
    const Matrix3 frame = axes(dimension);
    for (int row = 0; row < count; ++row) {
      const Vector3 arm = vector(dimension);
      if (row == 0) {
        link.arm_a = arm;
        link.arm_b = arm - a_to_b;
      }
      problem.rows.push_back({frame, arm - link.arm_a});
      problem.laws.push_back(law(dimension, springs));
    }
  }

  std::mt19937 engine_;
};

inline Solution at_rest(const Problem& problem) {
  Solution solution;
  for (const Mover& mover : problem.movers) solution.motions.push_back(mover.rest);
  solution.forces.assign(problem.rows.size(), Vector3::Zero());
  return solution;
}

}  // namespace quoin
