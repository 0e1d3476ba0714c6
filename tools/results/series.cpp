#include "tools/results/series.h"

#include <utility>

namespace quoin {
namespace {

/// Twice the window of deflate: a larger chunk packs little better, and costs a short run more.
constexpr std::size_t chunk_bytes = std::size_t{64} * 1024;

hdf5::Extents with_rows(hsize_t rows, hdf5::Extents row_extents) {
  row_extents.insert(row_extents.begin(), rows);
  return row_extents;
}

hdf5::Handle open_or_create(hid_t file, const std::string& path, hid_t type,
                            const std::string& unit, const hdf5::Extents& extents) {
  if (hdf5::exists(file, path)) return hdf5::open_dataset(file, path);
  hdf5::Extents limits = extents;
  hdf5::Extents chunk = extents;
  // A chunk cannot be empty, even where a row is, as in a scene with no probes.
  std::ranges::replace(limits, hsize_t{0}, H5S_UNLIMITED);
  std::ranges::replace(chunk, hsize_t{0}, hsize_t{1});
  chunk[0] = std::max<hsize_t>(1, chunk_bytes / (H5Tget_size(type) * hdf5::row_width(chunk)));

  const int rank = static_cast<int>(extents.size());
  const hdf5::Handle space(H5Screate_simple(rank, extents.data(), limits.data()));
  const hdf5::Handle properties = hdf5::dataset_properties();
  hdf5::checked(H5Pset_chunk(properties, rank, chunk.data()));
  hdf5::checked(H5Pset_shuffle(properties));
  hdf5::checked(H5Pset_deflate(properties, 1));
  hdf5::Handle dataset = hdf5::create_dataset(file, path, type, space, properties);
  if (!unit.empty()) hdf5::set_attribute(dataset, "unit", unit);
  return dataset;
}

std::size_t rows_in_chunk(hid_t dataset) {
  hsize_t rows = 0;
  hdf5::checked(H5Pget_chunk(hdf5::Handle(H5Dget_create_plist(dataset)), 1, &rows));
  return rows;
}

bool all_zero(std::span<const std::uint8_t> bytes) {
  return bytes.empty() ||
         (bytes[0] == 0 && std::equal(bytes.begin() + 1, bytes.end(), bytes.begin()));
}

}  // namespace

GrowingDataset::GrowingDataset(SeriesFile& file, const std::string& path, hid_t type,
                               const std::string& unit, const hdf5::Extents& row_extents)
    : file_(file),
      extents_(with_rows(0, row_extents)),
      value_bytes_(H5Tget_size(type)),
      row_bytes_(value_bytes_ * hdf5::row_width(extents_)),
      dataset_(open_or_create(file.id(), path, type, unit, extents_)),
      chunk_rows_(rows_in_chunk(dataset_)),
      chunk_(chunk_rows_ * row_bytes_) {
  extents_[0] = hdf5::extents(dataset_).at(0);
  rows_held_ = extents_[0] % chunk_rows_;
  first_row_ = extents_[0] - rows_held_;
  hdf5::read_rows(dataset_, type, first_row_, rows_held_, hdf5::row_width(extents_), chunk_.data());
}

void GrowingDataset::flush() {
  if (extents_[0] == first_row_ + rows_held_) return;
  extents_[0] = first_row_ + rows_held_;
  hdf5::checked(H5Dset_extent(dataset_, extents_.data()));
  std::ranges::fill(std::span(chunk_).subspan(rows_held_ * row_bytes_), 0);
  // A chunk that is never written reads as zeros, which is all that a 2D run has in many columns.
  if (all_zero(chunk_)) return;
  hdf5::Extents offset(extents_.size());
  offset[0] = first_row_;
  const std::span<const std::uint8_t> packed = file_.packer_.pack(chunk_, value_bytes_, period_);
  hdf5::checked(
      H5Dwrite_chunk(dataset_, H5P_DEFAULT, 0, offset.data(), packed.size(), packed.data()));
  file_.staged_.check();
}

void GrowingDataset::start_chunk() {
  flush();
  first_row_ += std::exchange(rows_held_, 0);
}

void SeriesFile::flush() {
  for (GrowingDataset& dataset : datasets_) dataset.flush();
  hdf5::checked(H5Fflush(file_, H5F_SCOPE_LOCAL));
}

void SeriesFile::close() {
  for (GrowingDataset& dataset : datasets_) dataset.flush();
  datasets_.clear();
  file_.close();
}

}  // namespace quoin
