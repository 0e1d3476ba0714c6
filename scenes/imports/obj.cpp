#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "scenes/files/text.h"
#include "scenes/imports/drawing.h"
#include "scenes/mistake_list.h"

namespace quoin {
namespace {

using Words = std::span<const std::string_view>;

/// The statements that say nothing about a solid's shape: textures, display, points and curves.
constexpr std::string_view passed_over =
    " vt vn vp s mg usemtl mtllib usemap maplib bevel c_interp d_interp lod shadow_obj trace_obj"
    " ctech stech p l cstype deg bmat step curv curv2 parm sp end ";

class ObjReader {
 public:
  explicit ObjReader(const std::string& file) : drawing_(file) {}

  void read(std::string_view statement, int line) {
    const std::vector<std::string_view> words = split_words(statement);
    if (words.empty()) return;
    const std::string keyword = lower_case(words.front());
    const Words arguments = Words(words).subspan(1);
    if (keyword == "l" || keyword == "p" || keyword.starts_with("curv")) last_use_line_ = line;
    if (keyword == "v") {
      last_vertex_line_ = line;
      drawing_.add_vertex(arguments, group_, line);
    } else if (keyword == "f" || keyword == "fo") {
      last_use_line_ = line;
      add_face(arguments, line);
    } else if (keyword == "o") {
      object_ = fmt::format("{}", fmt::join(arguments, " "));
      groups_of_object_.clear();
      enter_group("");
    } else if (keyword == "g") {
      enter_group(fmt::format("{}", fmt::join(arguments, " ")));
    } else if (keyword == "surf") {
      drawing_.fail(group_, line, "found a free-form surface: export the blocks as polygon meshes");
    } else if (passed_over.find(" " + keyword + " ") == std::string_view::npos) {
      drawing_.fail(group_, line,
                    fmt::format("expected an OBJ statement such as `v` or `f`, found '{:.40}'",
                                words.front()));
    }
  }

  /// A face may come before its vertices, so only now can its indices be judged.
  Drawing finish(MistakeList& list) {
    const std::ptrdiff_t count = std::ssize(drawing_.vertices);
    int last_used = 0;
    for (const DrawnFace& face : drawing_.faces) {
      const int last = std::ranges::max(face.corners) + 1;
      last_used = std::max(last_used, last);
      if (last <= count) continue;
      list.attempt([&] {
        drawing_.fail(
            face.group, face.line,
            fmt::format("the face uses vertex {}, and the file has only {}", last, count));
      });
    }
    list.finish();
    if (last_used > 0 && last_used < count && last_vertex_line_ > last_use_line_) {
      drawing_.fail(group_, last_vertex_line_,
                    "expected faces after these vertices; the file seems to be cut off. If it is "
                    "whole, remove them");
    }
    return std::move(drawing_);
  }

 private:
  void enter_group(const std::string& name) {
    const auto [entry, is_new] = groups_of_object_.try_emplace(name, std::ssize(drawing_.groups));
    group_ = entry->second;
    if (!is_new) return;
    drawing_.groups.push_back(object_.empty() || name.empty() ? object_ + name
                                                              : object_ + "/" + name);
  }

  void add_face(Words corners, int line) {
    DrawnFace face{.group = group_, .line = line};
    for (const std::string_view corner : corners) face.corners.push_back(vertex_of(corner, line));
    drawing_.add_face(std::move(face));
  }

  /// Reads v, v/vt, v//vn or v/vt/vn. A negative index counts back from the latest vertex.
  int vertex_of(std::string_view corner, int line) const {
    std::string_view digits = corner.substr(0, corner.find('/'));
    if (digits.starts_with('+')) digits.remove_prefix(1);
    int index = 0;
    const char* end = digits.data() + digits.size();
    if (std::from_chars(digits.data(), end, index).ptr != end || index == 0) {
      drawing_.fail(
          group_, line,
          fmt::format("expected the number of a vertex, counted from 1, found '{}'", corner));
    }
    const auto count = static_cast<int>(drawing_.vertices.size());
    if (index < -count) {
      drawing_.fail(
          group_, line,
          fmt::format("the face uses vertex {}, and only {} come before it", index, count));
    }
    return index > 0 ? index - 1 : count + index;
  }

  Drawing drawing_;
  std::string object_;
  std::map<std::string, int> groups_of_object_;
  int group_ = 0;
  int last_vertex_line_ = 0;
  int last_use_line_ = 0;  ///< of a face, a line or a point
};

/// A name such as Block#12 keeps its #.
std::string_view without_comment(std::string_view line) {
  line = trimmed(line);
  const bool is_name = line.starts_with("o ") || line.starts_with("g ");
  return trimmed(line.substr(0, line.find(is_name ? " #" : "#")));
}

}  // namespace

Drawing read_obj(std::string_view bytes, const std::string& file) {
  const std::string text = decode_cad_text(bytes, file);
  const std::vector<std::string_view> lines = split_lines(text);
  ObjReader reader(file);
  MistakeList list;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const int first_line = static_cast<int>(i) + 1;
    std::string statement(without_comment(lines[i]));
    while (statement.ends_with('\\')) {
      statement.back() = ' ';
      if (i + 1 < lines.size()) statement += without_comment(lines[++i]);
    }
    list.attempt([&] { reader.read(statement, first_line); });
  }
  return reader.finish(list);
}

}  // namespace quoin
