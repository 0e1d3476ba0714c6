#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "tools/results/output_file.h"

namespace quoin {

/// Makes CSV a cell at a time, quoted as in RFC 4180.
class CsvText {
 public:
  /// With the fewest digits that read back as the same number.
  void number(double value);
  void integer(std::int64_t value);

  /// Text that a spreadsheet would run as a formula gains a leading apostrophe.
  void text(std::string_view value);

  void end_row();

  std::string_view rows() const { return row_; }
  void clear() { row_.clear(); }

 private:
  std::string row_;  ///< with a comma after each cell of a row that has not ended
};

/// Writes CSV to a file. A failed write throws std::system_error.
class CsvWriter : private CsvText {
 public:
  /// An empty path means the standard output.
  explicit CsvWriter(const std::filesystem::path& path) : file_(path) {}

  using CsvText::integer;
  using CsvText::number;
  using CsvText::text;
  void end_row();

  /// The last call. Without it, a failure to write the last rows goes unreported.
  void close() { file_.close(); }

 private:
  OutputFile file_;
};

}  // namespace quoin
