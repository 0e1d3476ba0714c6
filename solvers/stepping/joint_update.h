#pragma once

#include <vector>

#include "solvers/stepping/assembly.h"

namespace quoin {

/// What one step does to the joints, in J.
struct JointEnergy {
  double work = 0;  ///< of the step's forces on the change of the jumps
  double elastic_before = 0;
  double elastic = 0;
  double fracture = 0;
  double friction = 0;

  /// What the laws account for. Any more work than this was lost in an impact, or is an error.
  double absorbed() const { return elastic - elastic_before + fracture + friction; }
};

/// The joints as they will be if a step is accepted. Until then the state stays as it was.
class JointUpdate {
 public:
  JointUpdate(const Model& model, const Assembly& assembly, const Problem& problem)
      : model_(model), assembly_(assembly), problem_(problem) {}

  /// `poses` are those at the end of the step.
  JointEnergy prepare(const Contacts& contacts, const Solution& solution,
                      std::span<const Pose> poses);

  void apply(Contacts& contacts);

 private:
  void update_point(int joint_index, int index, const Solution& solution, JointEnergy& energy);

  const Model& model_;
  const Assembly& assembly_;
  const Problem& problem_;
  std::vector<Joint> joints_;
  std::vector<Primitive> primitives_;
  std::vector<Traction> tractions_;
};

}  // namespace quoin
