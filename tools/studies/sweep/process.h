#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace quoin {

/// The path of the program that is running.
std::filesystem::path own_program();

/// A child process, started with no shell. It never outlives this object, nor this process.
class Process {
 public:
  /// Its standard error goes to the file `log`. Throws std::system_error.
  Process(std::vector<std::string> command, const std::filesystem::path& log);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Its exit status, or minus the signal that ended it. Nothing while it runs.
  std::optional<int> ending();

 private:
  pid_t id_ = 0;
  std::optional<int> ending_;
};

}  // namespace quoin
