#pragma once

#include <exception>
#include <vector>

#include "tools/results/storage/disk_file.h"

namespace quoin {

/// Some bytes of a file.
struct FilePatch {
  std::uint64_t place = 0;
  std::vector<std::uint8_t> bytes;
  int rank = 0;  ///< a commit writes the lower ranks first
};

/// Takes a file back to the commit before its last.
struct Undo {
  std::vector<FilePatch> patches;  ///< in the order of writing
  std::uint64_t size = 0;

  void apply(DiskFile& file) const;
};

/// A file whose committed bytes change only at the next commit. What is written past them goes to
/// the disk at once, and the rest waits in memory.
class StagedFile {
 public:
  /// What the file holds counts as committed. Messages call it `name`.
  StagedFile(const std::filesystem::path& path, const std::filesystem::path& name);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  /// Drops what was not committed.
  ~StagedFile();

  std::uint64_t size() const { return size_; }
  void grow(std::uint64_t size) { size_ = std::max(size_, size); }

  /// These two leave it to check() to report a failure, since HDF5 does not survive one. After it,
  /// all that is written stays in memory.
  void read(std::uint64_t place, std::span<std::uint8_t> bytes);
  void write(std::uint64_t place, std::span<const std::uint8_t> bytes, int rank);

  /// Throws the first failure, a std::system_error.
  void check() const;

  /// What would take back a commit that is made now.
  Undo undo();

  /// It needs no more room on the disk, so it can hardly fail half way.
  void commit();

  void sync() { file_.sync(); }

 private:
  void hold(std::uint64_t place, std::span<const std::uint8_t> bytes, int rank);
  void sort_held();

  DiskFile file_;
  std::uint64_t committed_;
  std::uint64_t size_;
  std::vector<FilePatch> held_;  ///< where they overlap, they agree
  std::exception_ptr failure_;
};

}  // namespace quoin
