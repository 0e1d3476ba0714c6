#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "scenes/scene.h"
#include "solvers/checkpoint/checkpoint.h"

namespace quoin {

/// Stands for all that a run's results depend on, so that it is resumed only as it began.
struct Fingerprint {
  Fingerprint() = default;

  /// Reads the files that the scene names.
  explicit Fingerprint(const Scene& scene);

  /// Reads what archive_scene() wrote. Throws InputError.
  static Fingerprint of_results(const std::filesystem::path& folder);

  void carry(Checkpoint& checkpoint);

  /// For the fingerprint of the run in `folder`. Throws an InputError that says what has changed.
  void require_same(const Scene& scene, const Fingerprint& now,
                    const std::filesystem::path& folder) const;

  std::vector<std::uint8_t> text;
  std::vector<std::int64_t> input_checksums;  ///< CRC-32
  bool is_automatic = true;
  double tolerance = 0;  ///< 0 for the default
};

}  // namespace quoin
