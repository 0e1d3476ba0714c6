#pragma once

#include <vector>

#include "contact_laws/algebra.h"

namespace quoin {

enum class Status { completed, collapsed, not_converged, interrupted };

/// A joint that moves in a collapse mechanism, or one that kept a step from converging.
struct JointFinding {
  enum class Kind { hinge, sliding, parting, unconverged };

  Kind kind;
  int a;
  int b;
  Vector3 position;  ///< of the hinge, or else of the joint's centre
};

struct StageOutcome {
  Status status = Status::completed;
  double fraction = 1;  ///< how far through the stage the structure last stood
  std::vector<JointFinding> joints;
};

/// The solvers' effort since the start of the run, cut and failed steps included.
struct Effort {
  long substeps = 0;  ///< accepted
  long sweeps = 0;
  long point_sweeps = 0;  ///< the sum over the sweeps of the points swept
  long newton_steps = 0;
  double worst_residual = 0;  ///< over the accepted steps
  double sweep_seconds = 0;
  double solver_seconds = 0;

  long iterations() const { return sweeps + newton_steps; }
};

}  // namespace quoin
