#include <fmt/format.h>

#include <bit>
#include <cstdint>
#include <utility>

#include "scenes/files/text.h"
#include "scenes/imports/drawing.h"
#include "scenes/mistake_list.h"

namespace quoin {
namespace {

// A binary file is a title of 80 bytes, a count, and for each triangle a normal, three vertices and
// two spare bytes, all little-endian.
constexpr std::size_t title_bytes = 80;
constexpr std::size_t header_bytes = title_bytes + 4;
constexpr std::size_t triangle_bytes = 50;

std::uint32_t word_at(std::string_view bytes, std::size_t offset) {
  std::uint32_t word = 0;
  for (std::size_t i = 4; i-- > 0;)
    word = word << 8U | static_cast<unsigned char>(bytes[offset + i]);
  return word;
}

/// The title is no guide, for some binary files begin with "solid" too. One of the wrong length
/// is told from text, which in UTF-16 has zero bytes as well, by the lack of any `vertex`.
bool is_binary_stl(std::string_view bytes) {
  if (bytes.size() < header_bytes) return false;
  if (bytes.size() == header_bytes + triangle_bytes * word_at(bytes, title_bytes)) return true;
  std::string letters(bytes.substr(0, 4096));
  const bool has_zeros = std::erase(letters, '\0') > 0;
  return has_zeros && lower_case(letters).find("vertex") == std::string::npos;
}

void read_binary_stl(std::string_view bytes, Drawing& drawing) {
  const std::size_t count = word_at(bytes, title_bytes);
  const std::size_t found = (bytes.size() - header_bytes) / triangle_bytes;
  if (count != found) {
    drawing.fail(0, 0,
                 fmt::format("the binary STL header announces {} triangles, and the file holds {}",
                             count, found));
  }
  for (std::size_t triangle = 0; triangle < count; ++triangle) {
    DrawnFace& face = drawing.faces.emplace_back();
    std::size_t offset = header_bytes + triangle * triangle_bytes + 12;
    for (int corner = 0; corner < 3; ++corner) {
      face.corners.push_back(static_cast<int>(drawing.vertices.size()));
      Vector3& vertex = drawing.vertices.emplace_back();
      for (int axis = 0; axis < 3; ++axis, offset += 4)
        vertex[axis] = std::bit_cast<float>(word_at(bytes, offset));
      if (!vertex.allFinite())
        drawing.fail(0, 0,
                     fmt::format("triangle {} has a vertex that is not a number", triangle + 1));
    }
  }
}

/// Normals are passed over: many exporters write zeros, and the winding is checked anyway.
void read_stl_statement(const std::string& keyword, std::span<const std::string_view> arguments,
                        int line, DrawnFace& face, Drawing& drawing) {
  if (keyword == "solid") {
    face.group = static_cast<int>(drawing.groups.size());
    drawing.groups.push_back(fmt::format("{}", fmt::join(arguments, " ")));
  } else if (keyword == "vertex") {
    if (face.corners.empty()) face.line = line;
    face.corners.push_back(static_cast<int>(drawing.vertices.size()));
    drawing.add_vertex(arguments, face.group, line);
  } else if (keyword == "endloop" || keyword == "endfacet" || keyword == "end") {
    if (!face.corners.empty()) drawing.add_face(std::exchange(face, {.group = face.group}));
  } else if (keyword != "facet" && keyword != "outer" && keyword != "endsolid" &&
             keyword != "color") {
    drawing.fail(
        face.group, line,
        fmt::format("expected an STL statement such as `facet` or `vertex`, found '{:.40}'",
                    keyword));
  }
}

void read_text_stl(std::string_view text, Drawing& drawing) {
  MistakeList list;
  DrawnFace face;
  std::string keyword;
  int line = 0;
  for (const std::string_view statement : split_lines(text)) {
    ++line;
    const std::vector<std::string_view> words = split_words(statement);
    if (words.empty()) continue;
    keyword = lower_case(words.front());
    list.attempt(
        [&] { read_stl_statement(keyword, std::span(words).subspan(1), line, face, drawing); });
  }
  list.attempt([&] {
    if (!face.corners.empty() || keyword == "facet" || keyword == "outer")
      drawing.fail(face.group, line, "the file ends in the middle of a facet");
    if (keyword == "solid") drawing.fail(face.group, line, "the file ends at the start of a solid");
  });
  list.finish();
}

}  // namespace

Drawing read_stl(std::string_view bytes, const std::string& file) {
  Drawing drawing(file);
  if (is_binary_stl(bytes)) {
    read_binary_stl(bytes, drawing);
  } else {
    read_text_stl(decode_cad_text(bytes, file), drawing);
  }
  return drawing;
}

}  // namespace quoin
