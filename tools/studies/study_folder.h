#pragma once

#include <dirent.h>

#include <filesystem>
#include <functional>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace quoin {

/// The folder that one calibration or sweep writes to. No other can claim it while this lives.
class StudyFolder {
 public:
  using Writer = std::function<void(const std::filesystem::path&)>;

  /// Creates the folder if need be, and changes nothing in it. Throws InputError unless it is new,
  /// empty or holds a summary.json of this format, and std::system_error if it cannot be made.
  StudyFolder(const std::filesystem::path& path, const char* format);

  const std::filesystem::path& path() const { return path_; }

  /// Has `write` fill a draft, which replaces the file in one move: it is never seen half written.
  void replace(const std::string& name, const Writer& write) const;

  /// Writes the format, its version and the release, and then the keys of `findings`.
  void write_summary(const nlohmann::ordered_json& findings) const;

 private:
  bool is_unused() const;
  bool holds_same_study() const;

  std::filesystem::path path_;
  const char* format_;
  std::unique_ptr<DIR, int (*)(DIR*)> lock_{nullptr, closedir};
};

}  // namespace quoin
