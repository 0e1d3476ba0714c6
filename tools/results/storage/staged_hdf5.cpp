#include "tools/results/storage/staged_hdf5.h"

#include <cstring>
#include <limits>
#include <new>

#if H5_VERSION_GE(1, 13, 0)
#include <H5FDdevelop.h>
#endif

namespace quoin::hdf5 {
namespace {

struct DriverFile : H5FD_t {
  StagedFile* staged;
  haddr_t allocated;
};

const DriverFile& driver_file(const H5FD_t* file) { return *static_cast<const DriverFile*>(file); }

/// The superblock has the file's length, so it goes first, and the headers have the datasets'
/// lengths, so they go last. A node of a B-tree that splits gives up entries, so it follows the
/// parent that says where they went. Its level is in its sixth byte.
int rank_of(H5FD_mem_t type, std::span<const std::uint8_t> bytes) {
  if (type == H5FD_MEM_SUPER) return 0;
  if (type == H5FD_MEM_OHDR) return 1000;
  if (type != H5FD_MEM_BTREE) return 1;
  const bool is_node = bytes.size() > 5 && std::memcmp(bytes.data(), "TREE", 4) == 0;
  return is_node ? 500 - bytes[5] : 501;
}

/// No exception may pass through the library.
template <class Action>
herr_t status_of(Action action) {
  try {
    action();
    return 0;
  } catch (const std::bad_alloc&) {
    return -1;
  }
}

H5FD_class_t driver_class() {
  H5FD_class_t driver{};
#if H5_VERSION_GE(1, 13, 2)
  driver.version = H5FD_CLASS_VERSION;
  driver.value = 511;  // from the range that is not registered
#endif
  driver.name = "quoin_staged";
  driver.maxaddr = std::numeric_limits<std::int64_t>::max();
  driver.fc_degree = H5F_CLOSE_WEAK;
  driver.fapl_size = sizeof(void*);
  driver.open = [](const char*, unsigned, hid_t access, haddr_t) -> H5FD_t* {
    StagedFile* staged = *static_cast<StagedFile* const*>(H5Pget_driver_info(access));
    return new (std::nothrow) DriverFile{{}, staged, 0};
  };
  driver.close = [](H5FD_t* file) -> herr_t {
    delete &driver_file(file);
    return 0;
  };
  // Without this, space that is freed at the end of the file would be used again.
  driver.free = [](H5FD_t*, H5FD_mem_t, hid_t, haddr_t, hsize_t) -> herr_t { return 0; };
  driver.get_eoa = [](const H5FD_t* file, H5FD_mem_t) { return driver_file(file).allocated; };
  driver.set_eoa = [](H5FD_t* file, H5FD_mem_t, haddr_t end) -> herr_t {
    static_cast<DriverFile*>(file)->allocated = end;
    driver_file(file).staged->grow(end);
    return 0;
  };
  driver.get_eof = [](const H5FD_t* file, H5FD_mem_t) -> haddr_t {
    return driver_file(file).staged->size();
  };
  driver.read = [](H5FD_t* file, H5FD_mem_t, hid_t, haddr_t place, std::size_t size, void* data) {
    const std::span bytes(static_cast<std::uint8_t*>(data), size);
    return status_of([&] { driver_file(file).staged->read(place, bytes); });
  };
  driver.write = [](H5FD_t* file, H5FD_mem_t type, hid_t, haddr_t place, std::size_t size,
                    const void* data) {
    const std::span bytes(static_cast<const std::uint8_t*>(data), size);
    return status_of([&] { driver_file(file).staged->write(place, bytes, rank_of(type, bytes)); });
  };
  return driver;
}

}  // namespace

Handle open_staged(StagedFile& file, Checksums checksums) {
  start_library();
  static const H5FD_class_t description = driver_class();
  static const hid_t driver = checked(H5FDregister(&description));
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  StagedFile* const staged = &file;
  checked(H5Pset_driver(access, driver, &staged));
  if (checksums == Checksums::on) {
    checked(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V110));
  }
  // The cache of chunk indexes would otherwise grow with the run, to hundreds of megabytes.
  H5AC_cache_config_t cache{.version = H5AC__CURR_CACHE_CONFIG_VERSION};
  checked(H5Pget_mdc_config(access, &cache));
  cache.initial_size = cache.min_size = cache.max_size = std::size_t{512} * 1024;
  checked(H5Pset_mdc_config(access, &cache));
  if (file.size() > 0) return Handle(H5Fopen("staged", H5F_ACC_RDWR, access));

  const Handle creation(H5Pcreate(H5P_FILE_CREATE));
  checked(H5Pset_file_space_strategy(creation, H5F_FSPACE_STRATEGY_NONE, false, 1));
  checked(H5Pset_obj_track_times(creation, false));
  return Handle(H5Fcreate("staged", H5F_ACC_TRUNC, creation, access));
}

}  // namespace quoin::hdf5
