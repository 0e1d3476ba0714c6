#pragma once

#include <vector>

#include "core/contacts/contacts.h"

namespace quoin {

/// Totals since the start of the run, in J.
struct Energy {
  double external = 0;  ///< work of gravity, loads and motions, plus the initial kinetic energy
  double kinetic = 0;
  double elastic = 0;
  double fracture = 0;  ///< in the joints, and by damage and yield in the meshed bodies
  double friction = 0;
  double impact = 0;  ///< lost in collisions and in snaps

  void operator+=(const Energy& other) {
    external += other.external;
    kinetic += other.kinetic;
    elastic += other.elastic;
    fracture += other.fracture;
    friction += other.friction;
    impact += other.impact;
  }

  double imbalance() const { return external - kinetic - elastic - fracture - friction - impact; }
};

/// What changes during a run. In a dynamic stage, forces are means over the last step.
struct State {
  long step = 0;  ///< recorded steps since the start of the run
  double time = 0;
  Vector3 gravity = Vector3::Zero();

  std::vector<Pose> poses;  ///< for each mover (see Body), as are the next three
  std::vector<Vector6> velocities;
  std::vector<Vector6> loads;      ///< on each body: its weight, its loads and the ground's shaking
  std::vector<Vector6> reactions;  ///< what supports and imposed motions apply to each body

  std::vector<SolidState> solids;  ///< for each body, unless none is meshed
  Contacts contacts;
  Energy energy;
};

}  // namespace quoin
