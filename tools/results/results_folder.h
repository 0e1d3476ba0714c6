#pragma once

#include <dirent.h>

#include <filesystem>
#include <memory>
#include <string>

namespace quoin {

/// The folder that one run writes to. No other run can claim it while this object lives.
class ResultsFolder {
 public:
  /// Creates the folder if need be, and changes nothing in it. Throws InputError unless it is new,
  /// empty or holds earlier results, and std::system_error if it cannot be made.
  explicit ResultsFolder(const std::filesystem::path& path);

  /// Replaces summary.json in one move, so that it is never seen half written.
  void write_summary(const std::string& json) const;

  /// The path of one of the run's files, cleared of what an earlier run left there.
  std::filesystem::path vacate(const char* name) const;

 private:
  std::filesystem::path path_;
  std::unique_ptr<DIR, int (*)(DIR*)> lock_{nullptr, closedir};
};

}  // namespace quoin
