#pragma once

#include "tools/results/export/stored_run.h"
#include "tools/results/export/vtu_grid.h"

namespace quoin {

/// The meshed bodies of a stored run that has some, frame by frame.
class StoredMeshes {
 public:
  /// The run must outlive this.
  explicit StoredMeshes(const StoredRun& run);

  /// The elements where they then are, with their fields.
  VtuGrid in_frame(std::int64_t frame) const;

 private:
  const StoredRun& run_;
  std::vector<double> positions_;
  std::vector<double> bodies_;
  std::vector<std::uint8_t> types_;
  std::vector<std::int64_t> offsets_;
  std::vector<std::int64_t> nodes_;
};

}  // namespace quoin
