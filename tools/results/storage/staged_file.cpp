#include "tools/results/storage/staged_file.h"

#include <algorithm>
#include <system_error>

namespace quoin {
namespace {

/// Copies the bytes that two stretches of a file have in common.
void copy_overlap(std::uint64_t from_place, std::span<const std::uint8_t> from,
                  std::uint64_t to_place, std::span<std::uint8_t> to) {
  const std::uint64_t first = std::max(from_place, to_place);
  const std::uint64_t end = std::min(from_place + from.size(), to_place + to.size());
  if (first < end) std::copy_n(&from[first - from_place], end - first, &to[first - to_place]);
}

}  // namespace

void Undo::apply(DiskFile& file) const {
  for (const FilePatch& patch : patches) file.write(patch.place, patch.bytes);
  file.sync();
  file.resize(size);
}

StagedFile::StagedFile(const std::filesystem::path& path, const std::filesystem::path& name)
    : file_(path, name), committed_(file_.size()), size_(committed_) {}

StagedFile::~StagedFile() {
  if (size_ > committed_) file_.try_to_resize(committed_);
}

void StagedFile::read(std::uint64_t place, std::span<std::uint8_t> bytes) {
  try {
    file_.read(place, bytes);
  } catch (const std::system_error&) {
    if (!failure_) failure_ = std::current_exception();
  }
  for (const FilePatch& patch : held_) copy_overlap(patch.place, patch.bytes, place, bytes);
}

void StagedFile::write(std::uint64_t place, std::span<const std::uint8_t> bytes, int rank) {
  std::size_t held = bytes.size();
  if (!failure_ && place + bytes.size() > committed_) {
    const std::size_t old_part = place < committed_ ? committed_ - place : 0;
    try {
      file_.write(place + old_part, bytes.subspan(old_part));
      held = old_part;
    } catch (const std::system_error&) {
      failure_ = std::current_exception();
    }
  }
  if (held > 0) hold(place, bytes.first(held), rank);
}

void StagedFile::hold(std::uint64_t place, std::span<const std::uint8_t> bytes, int rank) {
  std::erase_if(held_, [&](const FilePatch& patch) {
    return patch.place == place && patch.bytes.size() <= bytes.size();
  });
  for (FilePatch& patch : held_) copy_overlap(place, bytes, patch.place, patch.bytes);
  held_.push_back({place, {bytes.begin(), bytes.end()}, rank});
}

void StagedFile::check() const {
  if (failure_) std::rethrow_exception(failure_);
}

void StagedFile::sort_held() {
  std::ranges::sort(held_, {},
                    [](const FilePatch& patch) { return std::pair(patch.rank, patch.place); });
}

Undo StagedFile::undo() {
  check();
  sort_held();
  Undo undo{{held_.rbegin(), held_.rend()}, committed_};
  for (FilePatch& patch : undo.patches) file_.read(patch.place, patch.bytes);
  return undo;
}

void StagedFile::commit() {
  check();
  file_.resize(size_);
  committed_ = size_;
  sort_held();
  for (const FilePatch& patch : held_) file_.write(patch.place, patch.bytes);
  held_.clear();
}

}  // namespace quoin
