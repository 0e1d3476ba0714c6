#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/body.h"
#include "scenes/schema/value.h"
#include "scenes/shapes.h"

namespace quoin {

/// The blocks of a scene, with what its other sections must know of how they were drawn.
struct Assemblage {
  /// The blocks that one entry of `bodies` made.
  struct Part {
    std::string name;
    int end;           ///< one past its last block
    Matrix3 rotation;  ///< from the axes in which it was drawn
    Value entry;
  };

  std::vector<Body> bodies;
  std::vector<std::string> names;
  std::vector<std::shared_ptr<const BlockMesh>> meshes;  ///< null for a rigid block
  std::map<std::string, std::vector<int>> groups;  ///< other names for the blocks of Gmsh files
  std::vector<Part> parts;
  std::vector<std::string> unread;  ///< the names of the entries that have mistakes

  /// The blocks that a name or pattern selects, in order. Throws InputError if there are none.
  std::vector<int> select(const Value& pattern) const;

  /// For every block of the scene, whether it is one of these.
  std::vector<bool> mask(std::span<const int> blocks) const;

  /// Each block's mass over that of them all.
  std::vector<double> mass_shares(std::span<const int> blocks) const;

  const Part& part_of(int block) const;
};

inline constexpr std::string_view pattern_form = "a body's name, or a pattern with *";

}  // namespace quoin
