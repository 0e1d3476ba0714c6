#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

namespace quoin {

/// A file that is read and written at any place, with no buffer. Every failure throws
/// std::system_error.
class DiskFile {
 public:
  /// Creates the file if need be. Messages call it `name`.
  DiskFile(const std::filesystem::path& path, const std::filesystem::path& name);
  explicit DiskFile(const std::filesystem::path& path) : DiskFile(path, path) {}
  DiskFile(const DiskFile&) = delete;
  DiskFile& operator=(const DiskFile&) = delete;
  ~DiskFile();

  std::uint64_t size() const;
  void resize(std::uint64_t size);

  /// For clearing up after a failure, when another could add nothing.
  void try_to_resize(std::uint64_t size) noexcept;

  /// Past the end there are zeros.
  void read(std::uint64_t place, std::span<std::uint8_t> bytes) const;
  void write(std::uint64_t place, std::span<const std::uint8_t> bytes);

  /// Waits until what was written would outlast a power cut.
  void sync();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  int descriptor_;
};

}  // namespace quoin
