#include "tools/studies/study_folder.h"

#include <sys/file.h>

#include <algorithm>
#include <cerrno>
#include <nlohmann/json.hpp>
#include <system_error>

#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "tools/results/format.h"
#include "tools/results/output_file.h"

namespace quoin {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int study_format_version = 1;

std::string draft_name(const std::string& name) { return "." + name + ".part"; }

}  // namespace

StudyFolder::StudyFolder(const fs::path& path, const char* format) : path_(path), format_(format) {
  const auto refusal = [&](const std::string& reason) {
    return InputError(path.string(), 0, "", reason + "; choose another folder with -o");
  };
  if (fs::exists(path) && !fs::is_directory(path)) throw refusal("this is a file");
  std::error_code failure;
  fs::create_directories(path, failure);
  if (!failure) lock_.reset(opendir(path.c_str()));
  if (!lock_) {
    throw std::system_error(failure ? failure.value() : errno, std::generic_category(),
                            "cannot write to " + path.string());
  }
  // Any other failure means a file system with no locks, as some clusters have.
  if (flock(dirfd(lock_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw refusal("another run is writing here");
  if (!is_unused() && !holds_same_study())
    throw refusal("this folder is not empty, and does not hold results of this command");
}

void StudyFolder::replace(const std::string& name, const Writer& write) const {
  const fs::path draft = path_ / draft_name(name);
  fs::remove(draft);
  try {
    write(draft);
  } catch (const std::system_error& error) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw std::system_error(error.code(), "cannot write " + (path_ / name).string());
  }
  fs::rename(draft, path_ / name);
}

void StudyFolder::write_summary(const Json& findings) const {
  Json json = {
      {"format", format_}, {"version", study_format_version}, {"quoin_version", QUOIN_VERSION}};
  json.update(findings);
  replace(summary_name, [&](const fs::path& draft) {
    write_file(draft, json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
  });
}

/// A process that is killed as it starts may leave the draft of its first summary.
bool StudyFolder::is_unused() const {
  return std::all_of(fs::directory_iterator(path_), {}, [](const fs::directory_entry& entry) {
    return entry.path().filename() == draft_name(summary_name);
  });
}

bool StudyFolder::holds_same_study() const {
  if (!fs::is_regular_file(path_ / summary_name)) return false;
  const Json json = Json::parse(read_bytes(path_ / summary_name), nullptr, false);
  return json.contains("format") && json["format"] == format_;
}

}  // namespace quoin
