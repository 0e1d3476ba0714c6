#pragma once

#include <tuple>
#include <vector>

#include "solvers/state.h"
#include "tools/results/point_record.h"
#include "tools/results/report/drawn_meshes.h"

namespace quoin {

/// The structure at one step, as the page draws it. film.js reads this layout.
struct Frame {
  long step = 0;
  double time = 0;
  int stage = 0;
  /// The bodies of the contacts that were made during the run and touch now, two by two.
  std::vector<float> later_pairs;
  /// Six columns for the bodies: displacement, then rotation. Then FrameMaker::channels columns for
  /// the joints that started closed, followed in each column by the later contacts. Then the
  /// columns of DrawnMeshes.
  std::vector<float> values;
};

/// A joint that started closed. It has the same row in every frame.
struct DrawnJoint {
  int a;
  int b;
  int face_a;
  int face_b;
  int mesh_face;
  int rule;
  std::vector<Vector3> outline;  ///< from the centre of a

  std::tuple<int, int, int> place() const { return {a, b, mesh_face}; }
};

class FrameMaker {
 public:
  static constexpr std::size_t channels = 14;

  /// The model must outlive this.
  FrameMaker(const Model& model, const State& start);

  const std::vector<DrawnJoint>& joints() const { return joints_; }
  const DrawnMeshes& meshes() const { return meshes_; }
  Frame frame(const State& state, int stage) const;

 private:
  /// For each row, the joint that it shows now, or null if those faces have parted.
  std::vector<const Joint*> rows(const Contacts& contacts) const;

  const Model& model_;
  std::vector<DrawnJoint> joints_;
  DrawnMeshes meshes_;
};

}  // namespace quoin
