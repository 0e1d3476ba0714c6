#include "tools/results/storage/disk_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <tuple>

namespace quoin {

DiskFile::DiskFile(const std::filesystem::path& path, const std::filesystem::path& name)
    : name_(name.string()), descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail();
}

DiskFile::~DiskFile() { close(descriptor_); }

std::uint64_t DiskFile::size() const {
  const off_t end = lseek(descriptor_, 0, SEEK_END);
  if (end < 0) fail();
  return end;
}

void DiskFile::resize(std::uint64_t size) {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail();
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file.
void DiskFile::try_to_resize(std::uint64_t size) noexcept {
  std::ignore = ftruncate(descriptor_, static_cast<off_t>(size));
}

void DiskFile::read(std::uint64_t place, std::span<std::uint8_t> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(place));
    if (count == 0) break;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    place += count;
    bytes = bytes.subspan(count);
  }
  std::ranges::fill(bytes, 0);
}

void DiskFile::write(std::uint64_t place, std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t count =
        pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(place));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    place += count;
    bytes = bytes.subspan(count);
  }
}

void DiskFile::sync() {
  // Some file systems cannot, which is no reason to stop a run.
  if (fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) fail();
}

void DiskFile::fail() const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + name_);
}

}  // namespace quoin
