#pragma once

#include <algorithm>
#include <cstring>
#include <deque>
#include <span>
#include <string>
#include <vector>

#include "tools/results/chunk_packer.h"
#include "tools/results/storage/staged_hdf5.h"

namespace quoin {

class SeriesFile;

/// A compressed dataset that grows by rows. It holds one chunk in memory, however long it gets.
class GrowingDataset {
 public:
  /// Goes on from the rows that the file has, if it has the dataset.
  GrowingDataset(SeriesFile& file, const std::string& path, hid_t type, const std::string& unit,
                 const hdf5::Extents& row_extents);

  std::int64_t rows() const { return static_cast<std::int64_t>(first_row_ + rows_held_); }

  /// Where the caller is to put the next row.
  std::uint8_t* next_row() {
    if (rows_held_ == chunk_rows_) start_chunk();
    return chunk_.data() + row_bytes_ * rows_held_++;
  }

  void set_period(std::size_t rows) { period_ = rows; }

  /// Writes the rows that the file lacks.
  void flush();

 private:
  void start_chunk();

  SeriesFile& file_;
  hdf5::Extents extents_;  ///< in the file
  std::size_t value_bytes_;
  std::size_t row_bytes_;
  hdf5::Handle dataset_;
  std::size_t chunk_rows_;
  std::vector<std::uint8_t> chunk_;
  std::size_t period_ = 0;
  std::size_t first_row_ = 0;
  std::size_t rows_held_ = 0;
};

/// Appends values of one type to a dataset that a SeriesFile owns.
template <class T>
class Series {
 public:
  explicit Series(GrowingDataset& dataset) : dataset_(&dataset) {}

  std::int64_t rows() const { return dataset_->rows(); }

  /// Says that a row is likely to resemble the one this many before.
  void set_period(std::size_t rows) { dataset_->set_period(rows); }

  /// For a series of one dimension.
  void append(T value) { std::memcpy(dataset_->next_row(), &value, sizeof value); }

  /// Takes as many values as a row has.
  void append_row(std::span<const T> row) {
    std::copy_n(reinterpret_cast<const std::uint8_t*>(row.data()), row.size_bytes(),
                dataset_->next_row());
  }

 private:
  GrowingDataset* dataset_;
};

/// An HDF5 file, and the series that grow in it.
class SeriesFile {
 public:
  explicit SeriesFile(StagedFile& staged) : staged_(staged), file_(hdf5::open_staged(staged)) {}

  hid_t id() const { return file_; }

  template <class T>
  Series<T> add(const std::string& path, const std::string& unit = {},
                const hdf5::Extents& row_extents = {}) {
    return Series<T>(datasets_.emplace_back(*this, path, hdf5::type_of<T>(), unit, row_extents));
  }

  /// Brings the staged file up to date, ready for a commit.
  void flush();

  /// The same, as the last call.
  void close();

 private:
  friend class GrowingDataset;

  StagedFile& staged_;
  hdf5::Handle file_;
  ChunkPacker packer_;
  std::deque<GrowingDataset> datasets_;
};

}  // namespace quoin
