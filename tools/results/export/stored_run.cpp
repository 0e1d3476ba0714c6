#include "tools/results/export/stored_run.h"

#include <fmt/core.h>

#include "scenes/input_error.h"
#include "tools/results/format.h"

namespace quoin {
namespace {

void require_known_format(hid_t file, const std::filesystem::path& path) {
  if (H5Aexists(file, "format") <= 0 || hdf5::text_attribute(file, "format") != results_format) {
    throw InputError(path.string(), 0, "", "this file does not hold Quoin results");
  }
  const std::int64_t version = hdf5::integer_attribute(file, "version");
  if (version > results_version) {
    throw InputError(path.string(), 0, "",
                     fmt::format("these results are of version {}, and this Quoin reads up to "
                                 "version {}; use a newer one",
                                 version, results_version));
  }
}

[[noreturn]] void refuse_damaged(const std::filesystem::path& path, std::string_view reason) {
  throw InputError(path.string(), 0, "", fmt::format("cannot be read ({}); it is damaged", reason));
}

}  // namespace

StoredRun::StoredRun(const std::filesystem::path& folder)
    : folder_(folder), file_(hdf5::open_file(folder / archive_name)) {
  require_known_format(file_, folder / archive_name);
  // Before there were checkpoints, the columns of a file that was not closed could stop anywhere.
  if (!is_closed() && !has("scene/input_checksums")) throw hdf5::Error("the file is unfinished");
  body_names_ = texts("bodies/name");
}

void StoredRun::read(const std::filesystem::path& folder,
                     const std::function<void(const StoredRun&)>& use) {
  const std::filesystem::path path = folder / archive_name;
  if (!std::filesystem::is_regular_file(path)) {
    throw InputError(folder.string(), 0, "",
                     fmt::format("expected a folder of results, with a {} in it", archive_name));
  }
  try {
    use(StoredRun(folder));
  } catch (const hdf5::Error& error) {
    refuse_damaged(path, error.what());
  } catch (const std::out_of_range&) {
    refuse_damaged(path, "an index is out of range");
  }
}

double StoredRun::number(const std::string& path) const {
  double value = 0;
  hdf5::read_scalar(open(path), hdf5::type_of<double>(), &value);
  return value;
}

std::int64_t StoredRun::row_count(const std::string& path) const {
  return static_cast<std::int64_t>(extents(path).at(0));
}

std::vector<std::string> StoredRun::texts(const std::string& path) const {
  return hdf5::read_texts(open(path));
}

}  // namespace quoin
