#include "tools/results/results_folder.h"

#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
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
bool holds_results(const fs::path& folder, std::string_view format) {
  const fs::path summary = folder / summary_name;
  return fs::is_regular_file(summary) && is_summary_json(read_bytes(summary), format);
}

std::string draft_name(const std::string& name) { return "." + name + ".part"; }

/// A process that is killed as it starts may leave the draft of its first summary.
bool is_unused(const fs::path& folder) {
  return std::all_of(fs::directory_iterator(folder), {}, [](const fs::directory_entry& entry) {
    return entry.path().filename() == draft_name(summary_name);
  });
}

[[noreturn]] void refuse_folder(const fs::path& folder, const std::string& reason) {
  throw InputError(folder.string(), 0, "", reason + "; choose another folder with -o");
}

}  // namespace

ResultsFolder::ResultsFolder(const fs::path& path, std::string_view format) : path_(path) {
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
  if (!is_unused(path) && !holds_results(path, format)) {
    refuse_folder(path,
                  "this folder is not empty, and does not hold Quoin results of this command");
  }
}

void ResultsFolder::replace(const char* name,
                            const std::function<void(const fs::path&)>& write) const {
  const fs::path draft = vacate(draft_name(name).c_str());
  try {
    write(draft);
  } catch (const std::system_error& error) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw std::system_error(error.code(), "cannot write " + (path_ / name).string());
  }
  fs::rename(draft, path_ / name);
}

void ResultsFolder::write_summary(const std::string& json) const {
  replace(summary_name, [&](const fs::path& draft) { write_file(draft, json); });
}

// Removing a file, unlike emptying it, spares a program that has it open and any link to it.
fs::path ResultsFolder::vacate(const char* name) const {
  fs::remove(path_ / name);
  return path_ / name;
}

void ResultsFolder::discard(const char* name) const {
  vacate(name);
  vacate(draft_name(name).c_str());
}

void ResultsFolder::sync() const { fsync(dirfd(lock_.get())); }

}  // namespace quoin
