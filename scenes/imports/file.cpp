#include "scenes/imports/file.h"

#include <fmt/core.h>

#include <array>
#include <map>

#include "core/shapes/solid.h"
#include "scenes/files/text.h"
#include "scenes/imports/gmsh.h"
#include "scenes/imports/shells.h"
#include "scenes/mistake_list.h"

namespace quoin {
namespace {

constexpr std::array file_body_keys{
    Key{.name = "file",
        .kind = Key::Kind::text,
        .meaning =
            "3D: an OBJ or STL file, with one block for each closed surface, numbered in the "
            "file's order. Or a [Gmsh file](reference/meshes.md#gmsh-files) of deformable blocks."},
    Key{.name = "unit",
        .kind = Key::Kind::other,
        .unit = "m",
        .meaning = "The unit of the coordinates in `file`.",
        .fallback = "m",
        .form = "a unit of length"},
};

/// Gives one Shape to the meshes that are copies of each other, shifted but not turned.
class SolidCache {
 public:
  explicit SolidCache(double rounding) : rounding_(rounding) {}

  PlacedShape solid(Mesh mesh) {
    const Vector3 origin = mesh.vertices.front();
    std::vector<double> nanometres;
    for (Vector3& vertex : mesh.vertices) {
      vertex -= origin;
      for (const double coordinate : vertex) nanometres.push_back(std::round(1e9 * coordinate));
    }
    PlacedShape& placed = solids_[{std::move(nanometres), mesh.triangles}];
    if (!placed.shape) placed = solid_shape(std::move(mesh), rounding_);
    return {placed.shape, origin + placed.centroid};
  }

 private:
  double rounding_;
  std::map<std::pair<std::vector<double>, std::vector<Triangle>>, PlacedShape> solids_;
};

std::vector<Block> build_file(const Fields& body, const ShapeContext& context) {
  const std::filesystem::path path = body["file"].file();
  const std::string format = lower_case(path.extension().string());
  if (format == ".msh")
    return gmsh_blocks(read_gmsh(read_bytes(path), path.string()), body["unit"].unit_size(),
                       context);
  if (context.dimension == 2) body["file"].fail("needs `dimension: 3`, unless it is a Gmsh file");
  if (format != ".obj" && format != ".stl")
    body["file"].expected("a name that ends in .obj or .stl, or in .msh for Gmsh");
  const auto read = format == ".obj" ? read_obj : read_stl;
  return blocks_in(read(read_bytes(path), path.string()), body["unit"].unit_size());
}

}  // namespace

std::vector<Block> blocks_in(const Drawing& drawing, double unit) {
  SolidCache cache(unit * drawing.rounding());
  std::vector<Block> blocks;
  MistakeList list;
  for (Shell& shell : shells_of(drawing, list)) {
    list.attempt([&] {
      for (Vector3& vertex : shell.mesh.vertices) {
        vertex *= unit;
        if (vertex.cwiseAbs().maxCoeff() <= most_metres) continue;
        drawing.fail(shell.group, shell.line,
                     fmt::format("a vertex is beyond the limit of {:g} m", most_metres));
      }
      try {
        blocks.push_back({std::to_string(blocks.size()), cache.solid(std::move(shell.mesh))});
      } catch (const ShapeError& error) {
        drawing.fail(shell.group, shell.line, error.what());
      }
    });
  }
  list.finish();
  if (blocks.empty()) drawing.fail(0, 0, "expected the faces of at least one solid, found none");
  return blocks;
}

ShapeType file_type() { return {file_body_keys, build_file}; }

}  // namespace quoin
