#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace quoin {

/// A file, or the standard output, whose every failure to write throws std::system_error.
class OutputFile {
 public:
  /// Creates or empties the file. An empty path means the standard output.
  explicit OutputFile(const std::filesystem::path& path = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);

  /// The last call. Without it, a failure to write the end of the file goes unreported.
  void close();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::FILE* file_;
};

/// Writes a whole file, or with an empty path the standard output.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace quoin
