#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/meshes/linear_mesh.h"
#include "scenes/shapes.h"

namespace quoin {

/// What Quoin takes from a Gmsh file.
struct GmshFile {
  struct Element {
    long tag = 0;
    int line = 0;  ///< 0 in a binary file
    int dimension = 0;
    Corners corners;          ///< places in `nodes`
    std::vector<int> groups;  ///< the numbers of its physical groups
  };

  std::string path;
  std::vector<Vector3> nodes;
  std::vector<Element> elements;
  std::map<std::pair<int, int>, std::string>
      names;  ///< of physical groups, by dimension and number
};

/// Reads the formats 2.x and 4.1, as text or binary. Throws InputError.
GmshFile read_gmsh(std::string_view bytes, const std::string& path);

/// One meshed block for each connected piece of each physical group. Throws InputError.
std::vector<Block> gmsh_blocks(GmshFile file, double unit, const ShapeContext& context);

}  // namespace quoin
