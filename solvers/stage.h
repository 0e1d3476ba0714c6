#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "contact_laws/algebra.h"
#include "solvers/curve.h"

namespace quoin {

/// A force and a moment about the body's centre: `wrench` times the curve's value.
struct Load {
  int body = 0;  ///< a mover: a rigid body or a node
  Vector6 wrench = Vector6::Zero();
  Curve value;
  bool turns_with_body = false;  ///< as a pressure does
};

/// Drives one degree of freedom, from where it is when the stage starts. The curve starts at 0.
struct Motion {
  int body = 0;  ///< a mover: a rigid body or a node
  int dof = 0;
  Curve value;
};

/// Everything that acts during one stage. Nothing carries over from the stage before but gravity: a
/// load or a motion that stays on is listed again.
struct Stage {
  enum class Type { quasi_static, dynamic };

  std::string name;
  Type type = Type::quasi_static;
  double duration = 1;
  /// The time from one recorded step to the next. The last step may be shorter.
  double step = 1;
  double theta = 0.5;

  std::vector<Load> loads;
  std::vector<Motion> motions;
  std::optional<Vector3> gravity;  ///< reached linearly at the stage's end
  std::array<Curve, 3> ground;     ///< the supports' acceleration along x, y and z

  long step_count() const;
};

}  // namespace quoin
