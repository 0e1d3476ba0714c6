#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "tools/results/hdf5.h"

namespace quoin {

/// The results.h5 of a run, open for reading. docs/results.md gives its datasets' paths.
class StoredRun {
 public:
  /// Opens the results in a folder and hands them to `use`. Throws InputError if they are missing,
  /// of a later version, or damaged, which may show only while `use` reads them.
  static void read(const std::filesystem::path& folder,
                   const std::function<void(const StoredRun&)>& use);

  const std::filesystem::path& folder() const { return folder_; }
  const std::vector<std::string>& body_names() const { return body_names_; }
  std::int64_t dimension() const { return hdf5::integer_attribute(file_, "dimension"); }

  /// False if the run was killed or is still going. The file then ends at its last checkpoint.
  bool is_closed() const { return has("outcomes/status"); }

  bool has(const std::string& path) const { return hdf5::exists(file_, path); }
  std::string text(const std::string& path) const { return hdf5::read_text(open(path)); }
  double number(const std::string& path) const;
  hdf5::Extents extents(const std::string& path) const { return hdf5::extents(open(path)); }
  std::int64_t row_count(const std::string& path) const;
  std::vector<std::string> texts(const std::string& path) const;

  /// Some rows of a dataset, one after another. Each must have `width` values.
  template <class T>
  std::vector<T> rows(const std::string& path, hsize_t first, hsize_t count,
                      hsize_t width = 1) const {
    std::vector<T> values(count * width);
    hdf5::read_rows(open(path), hdf5::type_of<T>(), first, count, width, values.data());
    return values;
  }

  template <class T>
  std::vector<T> whole(const std::string& path, hsize_t width = 1) const {
    return rows<T>(path, 0, row_count(path), width);
  }

 private:
  explicit StoredRun(const std::filesystem::path& folder);

  hdf5::Handle open(const std::string& path) const { return hdf5::open_dataset(file_, path); }

  std::filesystem::path folder_;
  hdf5::Handle file_;
  std::vector<std::string> body_names_;
};

}  // namespace quoin
