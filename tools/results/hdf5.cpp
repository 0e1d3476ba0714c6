#include "tools/results/hdf5.h"

#include <utility>

namespace quoin::hdf5 {
namespace {

/// The innermost entry of the error stack, cut down to the system's own words if it quotes them.
std::string last_reason() {
  std::string reason;
  const auto keep_first = [](unsigned depth, const H5E_error2_t* entry, void* text) -> herr_t {
    if (depth == 0 && entry->desc != nullptr) *static_cast<std::string*>(text) = entry->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &reason);
  const std::string lead = "error message = '";
  const std::size_t quote = reason.find(lead);
  if (quote == std::string::npos) return reason;
  const std::size_t first = quote + lead.size();
  return reason.substr(first, reason.find('\'', first) - first);
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  checked(H5Tset_size(type, H5T_VARIABLE));
  checked(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

/// Takes over a string that the library allocated.
std::string adopt(char* characters) {
  std::string text = characters == nullptr ? "" : characters;
  H5free_memory(characters);
  return text;
}

void write_attribute(hid_t object, const char* name, hid_t type, const void* value) {
  const Handle space(H5Screate(H5S_SCALAR));
  const Handle attribute(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  checked(H5Awrite(attribute, type, value));
}

void read_attribute(hid_t object, const char* name, hid_t type, void* value) {
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1) {
    throw Error(std::string("the attribute '") + name + "' is not a single value");
  }
  checked(H5Aread(attribute, type, value));
}

}  // namespace

hid_t checked(hid_t result) {
  if (result < 0) throw Error(last_reason());
  return result;
}

Handle::Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}

Handle::~Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

void Handle::close() { checked(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

void start_library() {
  // HDF5 1.10 crashes in its exit handler if a file failed to close, as one does on a full disk.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Handle open_file(const std::filesystem::path& path) {
  start_library();
  return Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
}

Handle dataset_properties() {
  Handle properties(H5Pcreate(H5P_DATASET_CREATE));
  checked(H5Pset_obj_track_times(properties, false));
  return properties;
}

Handle create_dataset(hid_t file, const std::string& path, hid_t type, hid_t space,
                      hid_t properties) {
  const Handle link(H5Pcreate(H5P_LINK_CREATE));
  checked(H5Pset_create_intermediate_group(link, 1));
  return Handle(H5Dcreate2(file, path.c_str(), type, space, link, properties, H5P_DEFAULT));
}

void set_attribute(hid_t object, const char* name, const std::string& text) {
  const char* const characters = text.c_str();
  write_attribute(object, name, text_type(), &characters);
}

void set_attribute(hid_t object, const char* name, std::int64_t number) {
  write_attribute(object, name, type_of<std::int64_t>(), &number);
}

Handle write(hid_t file, const std::string& path, hid_t type, const Extents& extents,
             const void* values) {
  const Handle space(H5Screate_simple(static_cast<int>(extents.size()), extents.data(), nullptr));
  Handle dataset = create_dataset(file, path, type, space, dataset_properties());
  if (H5Sget_simple_extent_npoints(space) > 0) {
    checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
    checked(H5Dflush(dataset));
  }
  return dataset;
}

void write_text(hid_t file, const std::string& path, const std::string& text) {
  const char* const characters = text.c_str();
  write(file, path, text_type(), {}, &characters);
}

void write_texts(hid_t file, const std::string& path, const std::vector<std::string>& texts) {
  std::vector<const char*> characters;
  characters.reserve(texts.size());
  for (const std::string& text : texts) characters.push_back(text.c_str());
  write(file, path, text_type(), {texts.size()}, characters.data());
}

std::string text_attribute(hid_t object, const char* name) {
  char* characters = nullptr;
  read_attribute(object, name, text_type(), &characters);
  return adopt(characters);
}

std::int64_t integer_attribute(hid_t object, const char* name) {
  std::int64_t number = 0;
  read_attribute(object, name, type_of<std::int64_t>(), &number);
  return number;
}

bool exists(hid_t file, const std::string& path) {
  // The library takes a missing group on the way for an error.
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    if (checked(H5Lexists(file, path.substr(0, end).c_str(), H5P_DEFAULT)) == 0) return false;
  }
  return true;
}

Handle open_dataset(hid_t file, const std::string& path) {
  return Handle(H5Dopen2(file, path.c_str(), H5P_DEFAULT));
}

Extents extents(hid_t dataset) {
  const Handle space(H5Dget_space(dataset));
  Extents sizes(checked(H5Sget_simple_extent_ndims(space)));
  checked(H5Sget_simple_extent_dims(space, sizes.data(), nullptr));
  return sizes;
}

hsize_t row_width(const Extents& extents) {
  hsize_t width = 1;
  for (std::size_t axis = 1; axis < extents.size(); ++axis) width *= extents[axis];
  return width;
}

void read_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, hsize_t width,
               void* values) {
  Extents block = extents(dataset);
  if (block.empty() || row_width(block) != width || first > block[0] || count > block[0] - first) {
    throw Error("a dataset has the wrong shape");
  }
  if (count * width == 0) return;
  Extents start(block.size());
  start[0] = first;
  block[0] = count;
  const Handle stored(H5Dget_space(dataset));
  checked(
      H5Sselect_hyperslab(stored, H5S_SELECT_SET, start.data(), nullptr, block.data(), nullptr));
  const Handle wanted(H5Screate_simple(static_cast<int>(block.size()), block.data(), nullptr));
  checked(H5Dread(dataset, type, wanted, stored, H5P_DEFAULT, values));
}

void read_scalar(hid_t dataset, hid_t type, void* value) {
  if (!extents(dataset).empty()) throw Error("a dataset has the wrong shape");
  checked(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, value));
}

std::string read_text(hid_t dataset) {
  char* characters = nullptr;
  read_scalar(dataset, text_type(), &characters);
  return adopt(characters);
}

std::vector<std::string> read_texts(hid_t dataset) {
  std::vector<char*> characters(extents(dataset).at(0));
  read_rows(dataset, text_type(), 0, characters.size(), 1, characters.data());
  std::vector<std::string> texts;
  texts.reserve(characters.size());
  for (char* text : characters) texts.push_back(adopt(text));
  return texts;
}

}  // namespace quoin::hdf5
