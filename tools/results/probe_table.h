#pragma once

#include <span>

#include "scenes/scene.h"
#include "tools/results/csv_writer.h"
#include "tools/results/storage/disk_file.h"

namespace quoin {

/// Streams probes.csv. It writes whole rows only, so that a full disk cuts none short.
class ProbeTable {
 public:
  /// Goes on after the first `kept` bytes of the file, or with none starts it. Messages call
  /// it `name`.
  ProbeTable(const std::filesystem::path& path, const std::filesystem::path& name,
             const Scene& scene, std::uint64_t kept);

  void add(const State& state, std::string_view stage, std::span<const double> probes);

  /// Writes the rows still held, and returns the size of the file.
  std::uint64_t flush();

  void sync() { file_.sync(); }

 private:
  DiskFile file_;
  std::uint64_t size_;
  CsvText held_;
};

}  // namespace quoin
