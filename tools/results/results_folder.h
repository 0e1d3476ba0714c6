#pragma once

#include <dirent.h>

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "tools/results/format.h"

namespace quoin {

/// The folder that one run or study writes to. No other can claim it while this object lives.
class ResultsFolder {
 public:
  /// Creates the folder if need be, and changes nothing in it. Throws InputError unless it is new,
  /// empty or holds a summary.json of this format, and std::system_error if it cannot be made.
  explicit ResultsFolder(const std::filesystem::path& path,
                         std::string_view format = results_format);

  const std::filesystem::path& path() const { return path_; }

  /// Has `write` fill a draft, which replaces the file in one move: it is never seen half written.
  void replace(const char* name,
               const std::function<void(const std::filesystem::path&)>& write) const;

  void write_summary(const std::string& json) const;

  /// The path of one of the run's files, cleared of what an earlier run left there.
  std::filesystem::path vacate(const char* name) const;

  /// Removes a file, and any draft of it that a killed run left.
  void discard(const char* name) const;

  /// Waits until the files' names would outlast a power cut.
  void sync() const;

 private:
  std::filesystem::path path_;
  std::unique_ptr<DIR, int (*)(DIR*)> lock_{nullptr, closedir};
};

}  // namespace quoin
