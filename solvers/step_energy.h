#pragma once

namespace quoin {

/// What one step does to the joints or to the elements, in J.
struct StepEnergy {
  double work = 0;  ///< of the step's forces on the change of the jumps and the strains
  double elastic_before = 0;
  double elastic = 0;
  double fracture = 0;
  double friction = 0;

  void operator+=(const StepEnergy& other) {
    work += other.work;
    elastic_before += other.elastic_before;
    elastic += other.elastic;
    fracture += other.fracture;
    friction += other.friction;
  }

  /// What the laws account for. Any more work than this was lost in an impact, or is an error.
  double absorbed() const { return elastic - elastic_before + fracture + friction; }
};

}  // namespace quoin
