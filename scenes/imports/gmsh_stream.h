#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scenes/mistake_list.h"

namespace quoin {

/// The sections and numbers of a Gmsh file, in order. Whatever is amiss throws InputError.
class GmshStream {
 public:
  /// Reads as far as the end of `$MeshFormat`.
  GmshStream(std::string_view bytes, std::string path);
  GmshStream(const GmshStream&) = delete;
  GmshStream& operator=(const GmshStream&) = delete;
  ~GmshStream() = default;

  int version() const { return version_; }  ///< 2 or 4
  bool is_binary() const { return binary_; }
  int line() const { return binary_ ? 0 : line_; }

  /// The name of the next section, without its `$`, or nothing at the end of the file.
  std::string open_section();
  void close_section();
  void skip_section();

  /// These are text even in a binary file.
  long written_count();
  std::string_view rest_of_line();

  int integer();
  long size();  ///< a count or a tag, which format 4 stores in 8 bytes
  double real();

  /// Keeps a mistake that does not stop the reading. finish() and fail() throw it with the rest.
  void note(const std::string& message);
  void finish();
  [[noreturn]] void fail(const std::string& message);

 private:
  void read_format();
  void skip_blanks();
  std::string_view word();
  std::optional<double> written_number();
  long whole_number(long least, long most);
  template <class Number>
  Number stored();
  [[noreturn]] void fail_cut_off();

  std::string path_;
  MistakeList mistakes_;
  std::string decoded_;
  std::string_view rest_;
  std::string section_;
  int line_ = 1;
  int version_ = 0;
  bool binary_ = false;
};

}  // namespace quoin
