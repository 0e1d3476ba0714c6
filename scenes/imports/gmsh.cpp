#include "scenes/imports/gmsh.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "scenes/files/text.h"
#include "scenes/imports/gmsh_stream.h"

namespace quoin {
namespace {

struct GmshType {
  int number;
  int dimension;
  int corners;  ///< they come first among the nodes
  int nodes;
};

/// From "MSH file format" in Gmsh's manual: the first two orders, and the third of simplices.
constexpr std::array<GmshType, 22> gmsh_types{{
    {15, 0, 1, 1},                                  // point
    {1, 1, 2, 2},  {8, 1, 2, 3},   {26, 1, 2, 4},   // lines
    {2, 2, 3, 3},  {9, 2, 3, 6},   {21, 2, 3, 10},  // triangles
    {3, 2, 4, 4},  {16, 2, 4, 8},  {10, 2, 4, 9},   // quadrangles
    {4, 3, 4, 4},  {11, 3, 4, 10}, {29, 3, 4, 20},  // tetrahedra
    {7, 3, 5, 5},  {19, 3, 5, 13}, {14, 3, 5, 14},  // pyramids
    {6, 3, 6, 6},  {18, 3, 6, 15}, {13, 3, 6, 18},  // prisms
    {5, 3, 8, 8},  {17, 3, 8, 20}, {12, 3, 8, 27},  // hexahedra
}};

/// Faces, lines and points count too.
constexpr long most_gmsh_elements = 2'000'000;

class GmshReader {
 public:
  GmshReader(std::string_view bytes, const std::string& path)
      : in_(bytes, path), file_{.path = path} {}

  GmshFile read() && {
    for (std::string section; !(section = in_.open_section()).empty();) {
      if (section == "PhysicalNames") {
        read_names();
      } else if (section == "Entities") {
        read_entities();
      } else if (section == "Nodes") {
        in_.version() == 2 ? read_node_list() : read_node_blocks();
      } else if (section == "Elements") {
        in_.version() == 2 ? read_element_list() : read_element_blocks();
      } else if (section == "PartitionedEntities" || section == "ParametricNodes") {
        in_.fail(fmt::format("Quoin does not read ${}; save the mesh without them", section));
      } else {
        in_.skip_section();
        continue;
      }
      in_.close_section();
    }
    if (file_.elements.empty())
      in_.fail("the file ends with no elements: it is cut off, or was saved before meshing");
    in_.finish();
    return std::move(file_);
  }

 private:
  void read_names() {
    for (long left = in_.written_count(); left > 0; --left) {
      const std::string line = decode_text(in_.rest_of_line(), file_.path);
      const std::size_t open = line.find('"');
      const std::size_t close = line.rfind('"');
      std::vector<int> numbers;
      for (const std::string_view word : split_words(std::string_view(line).substr(0, open)))
        numbers.push_back(static_cast<int>(std::clamp(parse_number(word).value_or(-1), -1.0, 2e9)));
      if (open == close || numbers.empty() || numbers.size() > 2 || std::ranges::min(numbers) < 0)
        in_.fail("expected a dimension, a number and a quoted name on the line before");
      const std::string name = printable(line.substr(open + 1, close - open - 1));
      if (name.size() > most_name_bytes)
        in_.fail(
            fmt::format("expected a name of at most {} bytes on the line before", most_name_bytes));
      // Format 2.0 gives no dimension.
      for (int dimension = 0; dimension <= 3; ++dimension) {
        if (!name.empty() && (numbers.size() == 1 || numbers.front() == dimension))
          file_.names[{dimension, numbers.back()}] = name;
      }
    }
  }

  std::vector<int> read_tags() {
    std::vector<int> tags;
    for (long left = in_.size(); left > 0; --left) tags.push_back(std::abs(in_.integer()));
    return tags;
  }

  void read_entities() {
    std::array<long, 4> counts{};
    for (long& count : counts) count = in_.size();
    for (int dimension = 0; dimension <= 3; ++dimension) {
      for (long left = counts[dimension]; left > 0; --left) {
        const int entity = in_.integer();
        for (int i = 0; i < (dimension == 0 ? 3 : 6); ++i) in_.real();
        groups_[{dimension, entity}] = read_tags();
        if (dimension > 0) read_tags();  // its boundary
      }
    }
  }

  void read_node(long tag) {
    if (!places_.emplace(tag, file_.nodes.size()).second)
      in_.note(fmt::format("node {} comes twice", tag));
    Vector3& node = file_.nodes.emplace_back();
    for (double& coordinate : node) coordinate = in_.real();
    if (!node.allFinite()) {
      in_.note(fmt::format("node {} has a coordinate that is not a number", tag));
    } else if (node.cwiseAbs().maxCoeff() > most_in_si) {
      in_.note(fmt::format("node {} has a coordinate that is out of range", tag));
    }
  }

  void read_node_list() {
    for (long left = in_.written_count(); left > 0; --left) read_node(in_.size());
  }

  /// Format 4 starts a section with its number of blocks, and three totals.
  long read_block_count() {
    const long blocks = in_.size();
    for (int i = 0; i < 3; ++i) in_.size();
    return blocks;
  }

  void read_node_blocks() {
    for (long blocks = read_block_count(); blocks > 0; --blocks) {
      const int dimension = in_.integer();
      in_.integer();  // the entity
      const int parameters = in_.integer() != 0 ? dimension : 0;
      std::vector<long> tags;
      for (long left = in_.size(); left > 0; --left) tags.push_back(in_.size());
      for (const long tag : tags) {
        read_node(tag);
        for (int i = 0; i < parameters; ++i) in_.real();
      }
    }
  }

  const GmshType& read_type() {
    const int number = in_.integer();
    const auto* type = std::ranges::find(gmsh_types, number, &GmshType::number);
    if (type == gmsh_types.end())
      in_.fail(fmt::format("expected elements of the first or second order, found one of type {}",
                           number));
    return *type;
  }

  void read_element(long tag, const GmshType& type, std::vector<int> groups) {
    GmshFile::Element element{
        .tag = tag, .line = in_.line(), .dimension = type.dimension, .groups = std::move(groups)};
    for (int i = 0; i < type.nodes; ++i) {
      const long node = in_.size();
      const auto place = places_.find(node);
      if (place == places_.end()) {
        in_.note(fmt::format("element {} uses node {}, which the file lacks", tag, node));
      } else if (i < type.corners) {
        element.corners.push_back(place->second);
      }
    }
    file_.elements.push_back(std::move(element));
  }

  /// In format 2 an element's first tag is its physical group, or 0.
  std::vector<int> read_group(long tag_count) {
    std::vector<int> groups;
    for (long i = 0; i < tag_count; ++i) {
      if (const int tag = in_.integer(); i == 0 && tag != 0) groups.push_back(std::abs(tag));
    }
    return groups;
  }

  /// A count of elements that the file announces.
  long limited(long count) {
    if (count <= most_gmsh_elements - std::ssize(file_.elements)) return count;
    in_.fail(fmt::format("expected at most {} elements, and the file announces more",
                         most_gmsh_elements));
  }

  void read_element_list() {
    for (long left = limited(in_.written_count()); left > 0;) {
      if (!in_.is_binary()) {
        const long tag = in_.size();
        const GmshType& type = read_type();
        read_element(tag, type, read_group(in_.size()));
        --left;
        continue;
      }
      const GmshType& type = read_type();
      long run = in_.size();
      const long tag_count = in_.size();
      for (left -= run; run > 0; --run) {
        const long tag = in_.size();
        read_element(tag, type, read_group(tag_count));
      }
    }
  }

  void read_element_blocks() {
    for (long blocks = read_block_count(); blocks > 0; --blocks) {
      const int dimension = in_.integer();
      const std::vector<int>& groups = groups_[{dimension, in_.integer()}];
      const GmshType& type = read_type();
      for (long left = limited(in_.size()); left > 0; --left)
        read_element(in_.size(), type, groups);
    }
  }

  GmshStream in_;
  GmshFile file_;
  std::unordered_map<long, int> places_;                    ///< of the nodes, by tag
  std::map<std::pair<int, int>, std::vector<int>> groups_;  ///< of entities, by dimension and tag
};

}  // namespace

GmshFile read_gmsh(std::string_view bytes, const std::string& path) {
  return GmshReader(bytes, path).read();
}

}  // namespace quoin
