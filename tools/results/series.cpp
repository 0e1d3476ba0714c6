#include "tools/results/series.h"

#include <numeric>

namespace quoin {
namespace {

/// Twice the window of deflate: a larger chunk packs little better, and costs a short run more.
constexpr std::size_t chunk_bytes = std::size_t{64} * 1024;

hdf5::Extents with_rows(hsize_t rows, hdf5::Extents row_extents) {
  row_extents.insert(row_extents.begin(), rows);
  return row_extents;
}

hdf5::Handle create_chunked(hid_t file, const std::string& path, hid_t type,
                            const hdf5::Extents& extents, hsize_t chunk_rows) {
  hdf5::Extents limits = extents;
  hdf5::Extents chunk = extents;
  // A chunk cannot be empty, even where a row is, as in a scene with no probes.
  std::ranges::replace(limits, hsize_t{0}, H5S_UNLIMITED);
  std::ranges::replace(chunk, hsize_t{0}, hsize_t{1});
  chunk[0] = chunk_rows;

  const int rank = static_cast<int>(extents.size());
  const hdf5::Handle space(H5Screate_simple(rank, extents.data(), limits.data()));
  const hdf5::Handle properties = hdf5::dataset_properties();
  hdf5::checked(H5Pset_chunk(properties, rank, chunk.data()));
  hdf5::checked(H5Pset_shuffle(properties));
  hdf5::checked(H5Pset_deflate(properties, 1));
  return hdf5::create_dataset(file, path, type, space, properties);
}

bool all_zero(std::span<const std::uint8_t> bytes) {
  return bytes.empty() ||
         (bytes[0] == 0 && std::equal(bytes.begin() + 1, bytes.end(), bytes.begin()));
}

}  // namespace

GrowingDataset::GrowingDataset(hid_t file, const std::string& path, hid_t type,
                               const hdf5::Extents& row_extents, ChunkPacker& packer)
    : extents_(with_rows(0, row_extents)),
      value_bytes_(H5Tget_size(type)),
      row_bytes_(std::accumulate(row_extents.begin(), row_extents.end(), value_bytes_,
                                 std::multiplies<std::size_t>())),
      chunk_rows_(std::max<std::size_t>(1, chunk_bytes / std::max(row_bytes_, value_bytes_))),
      dataset_(create_chunked(file, path, type, extents_, chunk_rows_)),
      packer_(packer),
      chunk_(chunk_rows_ * row_bytes_) {}

void GrowingDataset::write_chunk() {
  extents_[0] = first_row_ + rows_held_;
  hdf5::checked(H5Dset_extent(dataset_, extents_.data()));
  // A chunk that is never written reads as zeros, which is all that a 2D run has in many columns.
  if (!all_zero(chunk_)) {
    hdf5::Extents offset(extents_.size());
    offset[0] = first_row_;
    const std::span<const std::uint8_t> packed = packer_.pack(chunk_, value_bytes_);
    hdf5::checked(
        H5Dwrite_chunk(dataset_, H5P_DEFAULT, 0, offset.data(), packed.size(), packed.data()));
  }
  first_row_ += rows_held_;
  rows_held_ = 0;
}

void GrowingDataset::close() {
  std::ranges::fill(std::span(chunk_).subspan(rows_held_ * row_bytes_), 0);
  write_chunk();
  dataset_.close();
}

void SeriesFile::close() {
  for (GrowingDataset& dataset : datasets_) dataset.close();
  file_.close();
}

}  // namespace quoin
