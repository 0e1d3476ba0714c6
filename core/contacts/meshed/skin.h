#pragma once

#include <Eigen/Geometry>
#include <vector>

#include "core/contacts/body_pair.h"

namespace quoin {

/// One face of a rigid body, or one element face of a meshed one.
struct SkinFace {
  Face face;
  Eigen::AlignedBox3d box;
  const MeshFace* of_mesh = nullptr;

  double size() const { return box.diagonal().norm(); }
};

/// The boundary of one body of a pair as it is now, in a's frame.
struct Skin {
  Skin(const BodyPair& pair, int index);

  /// Whether each node lies on an edge or a corner of the body, and not within a smooth face.
  std::vector<bool> sharp_nodes() const;

  const Body& body;
  Vector3 centre;
  std::vector<Vector3> nodes;  ///< none for a rigid body
  std::vector<SkinFace> faces;
  Eigen::AlignedBox3d box;
};

}  // namespace quoin
