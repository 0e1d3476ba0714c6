#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "tools/results/output_file.h"

namespace quoin {

/// Writes CSV a cell at a time, quoted as in RFC 4180. A failed write throws std::system_error.
class CsvWriter {
 public:
  /// An empty path means the standard output.
  explicit CsvWriter(const std::filesystem::path& path) : file_(path) {}

  /// With the fewest digits that read back as the same number.
  void number(double value);
  void integer(std::int64_t value);

  /// Text that a spreadsheet would run as a formula gains a leading apostrophe.
  void text(std::string_view value);

  void end_row();

  /// The last call. Without it, a failure to write the last rows goes unreported.
  void close() { file_.close(); }

 private:
  OutputFile file_;
  std::string row_;  ///< with a comma after each cell
};

}  // namespace quoin
