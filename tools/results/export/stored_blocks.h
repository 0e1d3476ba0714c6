#pragma once

#include <vector>

#include "core/body.h"
#include "tools/results/export/stored_run.h"

namespace quoin {

/// A shape as polygons that share their corners: its faces, or in 2D its outline.
struct PolygonMesh {
  std::vector<Vector3> corners;  ///< from the centre of mass
  std::vector<std::vector<std::int64_t>> polygons;
};

/// A block in one frame.
struct StoredBlock {
  const PolygonMesh* mesh = nullptr;
  bool is_fixed = false;
  bool is_meshed = false;  ///< if so, the rest is its mean motion
  Vector3 centre;          ///< as drawn
  Pose pose;               ///< without its `rotation`
  Vector6 velocity;

  /// How far the point of the block that is now at `position` has come.
  Vector3 displacement_at(const Vector3& position) const;
};

/// The bodies of a stored run, frame by frame.
class StoredBlocks {
 public:
  /// The run must outlive this.
  explicit StoredBlocks(const StoredRun& run);

  /// The result lasts until the next call.
  const std::vector<StoredBlock>& in_frame(std::int64_t frame);

 private:
  const StoredRun& run_;
  std::vector<PolygonMesh> meshes_;
  std::vector<StoredBlock> blocks_;
};

}  // namespace quoin
