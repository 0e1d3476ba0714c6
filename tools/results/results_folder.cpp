#include "tools/results/results_folder.h"

#include <sys/file.h>

#include <cerrno>
#include <system_error>

#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "tools/results/format.h"
#include "tools/results/output_file.h"
#include "tools/results/summary.h"

namespace quoin {
namespace {

namespace fs = std::filesystem;

/// Other programs write files named summary.json too, so the name alone proves nothing.
bool holds_results(const fs::path& folder) {
  const fs::path summary = folder / summary_name;
  return fs::is_regular_file(summary) && is_summary_json(read_bytes(summary));
}

[[noreturn]] void refuse_folder(const fs::path& folder, const std::string& reason) {
  throw InputError(folder.string(), 0, "", reason + "; choose another folder with -o");
}

}  // namespace

ResultsFolder::ResultsFolder(const fs::path& path) : path_(path) {
  if (fs::exists(path) && !fs::is_directory(path)) refuse_folder(path, "this is a file");
  std::error_code failure;
  fs::create_directories(path, failure);
  if (failure) throw std::system_error(failure, "cannot create " + path.string());

  lock_.reset(opendir(path.c_str()));
  if (!lock_) {
    failure.assign(errno, std::generic_category());
    throw std::system_error(failure, "cannot open " + path.string());
  }
  // Some cluster file systems have no locks. That is no reason to refuse a run.
  if (flock(dirfd(lock_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    refuse_folder(path, "another run is writing here");
  }
  if (!fs::is_empty(path) && !holds_results(path)) {
    refuse_folder(path, "this folder is not empty, and does not hold Quoin results");
  }
}

void ResultsFolder::write_summary(const std::string& json) const {
  const fs::path draft = vacate(".summary.json.part");
  try {
    write_file(draft, json);
  } catch (const std::system_error& error) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw std::system_error(error.code(), "cannot write " + (path_ / summary_name).string());
  }
  fs::rename(draft, path_ / summary_name);
}

// Removing a file, unlike emptying it, spares a program that has it open and any link to it.
fs::path ResultsFolder::vacate(const char* name) const {
  fs::remove(path_ / name);
  return path_ / name;
}

}  // namespace quoin
