#pragma once

#include <hdf5.h>

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

/// The little of HDF5's C interface that results need, with ownership and exceptions.
namespace quoin::hdf5 {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Passes on what a call returned, or throws Error with the library's reason if it failed.
hid_t checked(hid_t result);

/// Owns an identifier of any kind.
class Handle {
 public:
  /// Takes what a call returned. Throws Error if it failed.
  explicit Handle(hid_t id) : id_(checked(id)) {}
  Handle(Handle&& other) noexcept;
  ~Handle();

  operator hid_t() const { return id_; }

  /// Unlike the destructor, reports a failure to write what was still held back.
  void close();

 private:
  hid_t id_;
};

using Extents = std::vector<hsize_t>;

template <class T>
hid_t type_of() {
  if constexpr (std::is_same_v<T, double>) return H5T_NATIVE_DOUBLE;
  if constexpr (std::is_same_v<T, float>) return H5T_NATIVE_FLOAT;
  if constexpr (std::is_same_v<T, std::int64_t>) return H5T_NATIVE_INT64;
  if constexpr (std::is_same_v<T, std::int32_t>) return H5T_NATIVE_INT32;
  if constexpr (std::is_same_v<T, std::uint8_t>) return H5T_NATIVE_UINT8;
  return H5I_INVALID_HID;
}

/// Before a file is opened.
void start_library();

/// For reading.
Handle open_file(const std::filesystem::path& path);

/// Properties for a new dataset. They leave out time stamps, so that equal runs give equal bytes.
Handle dataset_properties();

/// Creates the dataset and the groups on its path.
Handle create_dataset(hid_t file, const std::string& path, hid_t type, hid_t space,
                      hid_t properties);

void set_attribute(hid_t object, const char* name, const std::string& text);
void set_attribute(hid_t object, const char* name, std::int64_t number);

/// Writes a whole dataset. With no extents it is a scalar.
Handle write(hid_t file, const std::string& path, hid_t type, const Extents& extents,
             const void* values);
void write_text(hid_t file, const std::string& path, const std::string& text);
void write_texts(hid_t file, const std::string& path, const std::vector<std::string>& texts);

std::string text_attribute(hid_t object, const char* name);
std::int64_t integer_attribute(hid_t object, const char* name);

bool exists(hid_t file, const std::string& path);
Handle open_dataset(hid_t file, const std::string& path);

/// A scalar has none.
Extents extents(hid_t dataset);

/// How many values there are for each index along the first dimension.
hsize_t row_width(const Extents& extents);

/// Throws Error unless the dataset has these rows, each of `width` values.
void read_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, hsize_t width,
               void* values);

void read_scalar(hid_t dataset, hid_t type, void* value);
std::string read_text(hid_t dataset);
std::vector<std::string> read_texts(hid_t dataset);

}  // namespace quoin::hdf5
