#pragma once

#include <vector>

#include "solvers/stepping/assembly.h"

namespace quoin {

/// Whether a step may still be cut, or is certain to be accepted.
enum class Prospect { open, certain };

/// The joints as they will be if a step is accepted. Until then the state stays as it was, unless
/// that is certain: a copy of the joints would take a seventh of a large run's memory.
class JointUpdate {
 public:
  JointUpdate(const Model& model, const Assembly& assembly, const Problem& problem)
      : model_(model), assembly_(assembly), problem_(problem) {}

  /// `poses` are those at the end of the step.
  StepEnergy prepare(Contacts& contacts, const Solution& solution, std::span<const Pose> poses,
                     Prospect prospect);

  void apply(Contacts& contacts);

 private:
  /// A joint that is being updated, with room for the primitives of one point.
  struct Visit {
    Joint& joint;
    int index;
    LinkMotion<3> motion;
    std::span<Primitive> primitives;
    std::span<Traction> tractions;
  };

  void update_point(const Visit& visit, int index, const Solution& solution,
                    StepEnergy& energy) const;

  const Model& model_;
  const Assembly& assembly_;
  const Problem& problem_;
  std::vector<Joint> copies_;
};

}  // namespace quoin
