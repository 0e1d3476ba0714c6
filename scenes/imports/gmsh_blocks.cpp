#include <fmt/core.h>

#include <Eigen/Geometry>
#include <algorithm>

#include "core/meshes/meshed_block.h"
#include "scenes/imports/gmsh.h"
#include "scenes/input_error.h"
#include "scenes/mistake_list.h"
#include "solvers/disjoint_sets.h"

namespace quoin {
namespace {

using GmshElements = std::vector<const GmshFile::Element*>;

Corners in_rising_order(Corners corners) {
  std::ranges::sort(corners);
  return corners;
}

/// The elements of the scene's dimension. Format 2 repeats one for each of its groups.
GmshElements solid_elements(GmshFile& file, int dimension) {
  std::map<Corners, GmshFile::Element*> seen;
  GmshElements solids;
  for (GmshFile::Element& element : file.elements) {
    if (element.dimension > dimension)
      throw InputError(file.path, element.line, "",
                       "the mesh has volumes, so it needs `dimension: 3`");
    if (element.dimension < dimension) continue;
    const auto [first, is_new] = seen.emplace(in_rising_order(element.corners), &element);
    std::vector<int>& groups = first->second->groups;
    if (is_new) solids.push_back(&element);
    if (!is_new) groups.insert(groups.end(), element.groups.begin(), element.groups.end());
    std::ranges::sort(groups);
    groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
  }
  if (solids.empty()) {
    throw InputError(file.path, 0, "",
                     fmt::format("a {}D scene needs the elements of {}, and the file has none; "
                                 "once there are physical groups, Gmsh saves only those",
                                 dimension, dimension == 2 ? "surfaces" : "volumes"));
  }
  return solids;
}

/// Elements are of one piece if they share a face and their groups. Pieces follow the file's order.
std::vector<GmshElements> pieces_of(const GmshElements& solids, int dimension) {
  DisjointSets joined(static_cast<int>(solids.size()));
  std::map<Corners, int> owners;
  for (int i = 0; i < std::ssize(solids); ++i) {
    for (const Loop& face : cell_faces(dimension, solids[i]->corners.size())) {
      const int other =
          owners.emplace(in_rising_order(nodes_at(face, solids[i]->corners)), i).first->second;
      if (solids[other]->groups == solids[i]->groups) joined.join(other, i);
    }
  }
  std::map<int, std::size_t> places;
  std::vector<GmshElements> pieces;
  for (int i = 0; i < std::ssize(solids); ++i) {
    const auto [place, is_new] = places.try_emplace(joined.root(i), pieces.size());
    if (is_new) pieces.emplace_back();
    pieces[place->second].push_back(solids[i]);
  }
  return pieces;
}

void lay_in_plane(GmshFile& file, const GmshElements& solids) {
  Eigen::AlignedBox3d box;
  for (const GmshFile::Element* element : solids) {
    for (const int node : element->corners) box.extend(file.nodes[node]);
  }
  if (box.sizes().z() > 1e-6 * box.sizes().norm())
    throw InputError(file.path, 0, "", "a 2D scene needs a mesh in the x-y plane");
  for (Vector3& node : file.nodes) node.z() = 0;
}

class PieceMaker {
 public:
  PieceMaker(const GmshFile& file, const ShapeContext& context) : file_(file), context_(context) {
    for (const GmshFile::Element& element : file.elements) {
      if (element.dimension < context.dimension && !element.groups.empty())
        marks_.emplace(element.corners.front(), &element);
    }
  }

  Block make(const GmshElements& piece) const {
    BlockMesh mesh{.cells = {.dimension = context_.dimension}};
    std::map<int, int> numbers;
    for (const GmshFile::Element* element : piece) {
      Corners& cell = mesh.cells.cells.emplace_back();
      for (const int node : element->corners) {
        const auto [number, is_new] = numbers.emplace(node, numbers.size());
        if (is_new) mesh.cells.nodes.push_back(file_.nodes[node]);
        cell.push_back(number->second);
      }
    }
    Block block{.groups = names_of_groups(*piece.front())};
    try {
      orient_cells(mesh.cells);
      boundary_of(mesh.cells);  // finds an inverted cell while it still has its number
      unmix_cells(mesh.cells);
    } catch (const CellError& error) {
      const GmshFile::Element& element = *piece[error.cell];
      throw InputError(file_.path, element.line, "",
                       fmt::format("element {} {}", element.tag, error.what()));
    }
    block.placed = shape_around(mesh.cells, context_.thickness);
    for (Vector3& node : mesh.cells.nodes) node -= block.placed.centroid;
    add_marks(mesh, numbers);
    block.mesh = std::make_shared<const BlockMesh>(std::move(mesh));
    return block;
  }

 private:
  /// Their names, and their numbers too.
  std::vector<std::string> names_of_groups(const GmshFile::Element& element) const {
    std::vector<std::string> names;
    for (const int group : element.groups) {
      const auto name = file_.names.find({element.dimension, group});
      if (name != file_.names.end()) names.push_back(name->second);
      names.push_back(std::to_string(group));
    }
    return names;
  }

  void add_marks(BlockMesh& mesh, const std::map<int, int>& numbers) const {
    for (const auto& [node, number] : numbers) {
      for (auto [mark, end] = marks_.equal_range(node); mark != end; ++mark) {
        const GmshFile::Element& element = *mark->second;
        Corners cell;
        for (const int corner : element.corners) {
          if (numbers.contains(corner)) cell.push_back(numbers.at(corner));
        }
        if (cell.size() < element.corners.size()) continue;
        for (const std::string& name : names_of_groups(element)) mesh.groups[name].push_back(cell);
      }
    }
  }

  const GmshFile& file_;
  ShapeContext context_;
  /// Grouped faces, lines and points, by first corner.
  std::multimap<int, const GmshFile::Element*> marks_;
};

/// A block takes the name of its smallest named group, and a number if that has several pieces.
void label_pieces(std::vector<Block>& blocks, const std::vector<GmshElements>& pieces,
                  const GmshFile& file) {
  std::map<std::string, int> sizes;
  std::vector<std::vector<std::string>> names(pieces.size());
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    for (const int group : pieces[i].front()->groups) {
      const auto name = file.names.find({pieces[i].front()->dimension, group});
      if (name != file.names.end()) ++sizes[names[i].emplace_back(name->second)];
    }
  }
  std::map<std::string, int> counted;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    blocks[i].label = std::to_string(i);
    if (names[i].empty()) continue;
    const std::string name =
        std::ranges::min(names[i], {}, [&](const std::string& each) { return sizes[each]; });
    blocks[i].label = sizes[name] == 1 ? name : fmt::format("{}.{}", name, counted[name]++);
  }
}

}  // namespace

std::vector<Block> gmsh_blocks(GmshFile file, double unit, const ShapeContext& context) {
  for (Vector3& node : file.nodes) {
    node *= unit;
    if (node.cwiseAbs().maxCoeff() > most_metres)
      throw InputError(file.path, 0, "",
                       fmt::format("a node is beyond the limit of {:g} m", most_metres));
  }
  const GmshElements solids = solid_elements(file, context.dimension);
  if (context.dimension == 2) lay_in_plane(file, solids);
  const std::vector<GmshElements> pieces = pieces_of(solids, context.dimension);
  const PieceMaker maker(file, context);
  std::vector<Block> blocks;
  MistakeList list;
  for (const GmshElements& piece : pieces)
    list.attempt([&] { blocks.push_back(maker.make(piece)); });
  list.finish();
  label_pieces(blocks, pieces, file);
  return blocks;
}

}  // namespace quoin
