#pragma once

#include <span>
#include <vector>

#include "solvers/problem/problem.h"
#include "solvers/state.h"
#include "solvers/stepping/scheme.h"

namespace quoin {

/// Turns the joints into a problem's links and rows, one link for each joint.
class Assembly {
 public:
  struct Point {
    PointStep step;
    Matrix3 axes;  ///< the joint's, along the world's

    Jump jump_after(const Vector3& motion, const Scheme& scheme) const {
      return step.linearised + scheme.theta * (axes * motion);
    }
  };

  /// The problem's secants will call on this assembly, and on the state.
  Assembly(const Model& model, const State& state, Problem& problem);
  Assembly(const Assembly&) = delete;
  Assembly& operator=(const Assembly&) = delete;
  ~Assembly() = default;

  /// Linearises the joints at `poses`. The rows' references are left to the stepper.
  void build(std::span<const Pose> poses, const Scheme& scheme);

  /// The rows' forces at the end of the last step. Following their trend instead would feed each
  /// step's error into the next, and make it grow.
  void guess_forces(std::vector<Vector3>& forces) const;

  /// The stiffest spring per area in the joint's law when intact, or 0 if it has none. The elements
  /// behind a joint count as one, and as the only one if they are softer.
  double stiffness(const Joint& joint) const;

  const Scheme& scheme() const { return scheme_; }
  const Point& point(int joint, int index) const { return points_[first_points_[joint] + index]; }

 private:
  void write_rows(int joint_index, std::span<const Pose> poses);
  void write_laws(const Joint& joint, int index, const Point& point, const Jump& jump,
                  std::span<RowLaw> laws, std::span<Row> rows_to_turn = {}) const;

  const Model& model_;
  const State& state_;
  Problem& problem_;
  Scheme scheme_;
  std::vector<double> stiffnesses_;       ///< for each rule
  std::vector<double> mesh_stiffnesses_;  ///< for each body, unless none is meshed
  double mean_mesh_area_ = 1;
  std::vector<Point> points_;
  std::vector<int> first_points_;  ///< for each joint
};

}  // namespace quoin
