#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/shapes/mesh.h"

namespace quoin {

struct DrawnFace {
  Loop corners;
  int group = 0;
  int line = 0;  ///< 0 in a binary file
};

/// The faces in a CAD file, as written and in the file's own unit.
class Drawing {
 public:
  explicit Drawing(std::string file) : file_(std::move(file)) {}

  /// Reads a vertex from the first three words, noting how many digits they have.
  void add_vertex(std::span<const std::string_view> words, int group, int line);

  void add_face(DrawnFace face);

  /// How far a coordinate may be from where it was meant, by the digits that the file keeps.
  double rounding() const;

  /// Throws an InputError that names the file, the line and the block.
  [[noreturn]] void fail(int group, int line, const std::string& message) const;

  std::vector<Vector3> vertices;
  std::vector<DrawnFace> faces;
  std::vector<std::string> groups{""};  ///< the names of its objects and groups

 private:
  void note_digits(std::string_view number);

  std::string file_;
  int most_digits_ = 0;
  double finest_place_ = infinity;  ///< the power of ten of the last digit
};

/// As decode_text, but names and comments in an unknown code page do not stop the reading.
std::string decode_cad_text(std::string_view bytes, const std::string& file);

/// Both throw InputError.
Drawing read_obj(std::string_view bytes, const std::string& file);
Drawing read_stl(std::string_view bytes, const std::string& file);

}  // namespace quoin
