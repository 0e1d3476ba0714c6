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
  /// A point's jump at the end of the step, given its relative motion along the world's axes.
  Jump jump_after(int joint, int index, const Vector3& motion) const;
  /// Of the smaller of a joint's bodies.
  double size(int joint) const { return seams_[joint].size; }

 private:
  /// What the step keeps of a joint, and of each of its points, beside their rows. It is all that
  /// a trial of the laws reads but their histories, so that the joints stay out of the cache.
  struct Seam {
    const Law* law = nullptr;
    const double* histories = nullptr;
    int history_size = 0;
    int first_point = 0;
    double size = 0;
    std::vector<Matrix3> axes;  ///< of the points whose rows are turned from them

    ConstHistory history(std::size_t point) const {
      return {histories + point * history_size, static_cast<std::size_t>(history_size)};
    }
  };
  struct Point {
    Jump start;
    Jump linearised;
    double area = 0;
    double rebound = 0;
    int axes = -1;  ///< among its seam's, unless they are those of its rows
  };

  void write_rows(int joint_index, std::span<const Pose> poses);
  void write_law(int joint, int index, int k, const Primitive& primitive, RowLaw& law) const;
  bool rewrite_laws(int joint, int index, const Vector3& motion, std::span<RowLaw> laws) const;

  const Model& model_;
  const State& state_;
  Problem& problem_;
  Scheme scheme_;
  std::vector<double> stiffnesses_;       ///< for each rule
  std::vector<double> mesh_stiffnesses_;  ///< for each body, unless none is meshed
  double mean_mesh_area_ = 1;
  std::vector<Seam> seams_;
  std::vector<Point> points_;
};

}  // namespace quoin
