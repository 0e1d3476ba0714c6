#include <algorithm>

#include "scenes/sections/axes.h"
#include "scenes/sections/bodies.h"
#include "scenes/shapes.h"

namespace quoin {
namespace {

constexpr std::array keys_of_rotation{
    Key{.name = "angle", .unit = "rad", .meaning = "Anticlockwise, seen from the tip of the axis."},
    Key{.name = "about",
        .kind = Key::Kind::vector,
        .unit = "m",
        .meaning = "A point on the axis.",
        .when_absent = "the origin"},
    Key{.name = "axis",
        .kind = Key::Kind::other,
        .meaning = "The direction of the axis.",
        .fallback = "z",
        .form = direction_form},
};

constexpr std::array keys_of_supports{
    Key{.name = "below",
        .unit = "m",
        .meaning =
            "Blocks that reach below this height, after `rotate` and `translate`, are fixed."},
};

constexpr std::array keys_of_velocity{
    Key{.name = "x", .unit = "m/s", .meaning = "Of the centre of mass.", .fallback = "0"},
    Key{.name = "y", .unit = "m/s", .meaning = "Of the centre of mass.", .fallback = "0"},
    Key{.name = "z", .unit = "m/s", .meaning = "Of the centre of mass.", .fallback = "0"},
    Key{.name = "rx", .unit = "rad/s", .meaning = "About the centre of mass.", .fallback = "0"},
    Key{.name = "ry", .unit = "rad/s", .meaning = "About the centre of mass.", .fallback = "0"},
    Key{.name = "rz", .unit = "rad/s", .meaning = "About the centre of mass.", .fallback = "0"},
};

constexpr std::array keys_of_every_body{
    Key{.name = "name",
        .kind = Key::Kind::text,
        .meaning = "Unique, and without `*`. A shape of many blocks names them `name.0`, `name.1` "
                   "and so on."},
    Key{.name = "material",
        .kind = Key::Kind::other,
        .meaning = "What it is made of.",
        .form = "a name from `materials`, or a mapping of Gmsh's physical groups to such names"},
    Key{.name = "thickness",
        .unit = "m",
        .range = Key::Range::positive,
        .meaning = "2D only: the size across the plane.",
        .when_absent = "the scene's"},
    Key{.name = "fixed",
        .kind = Key::Kind::other,
        .meaning = "The degrees of freedom that supports hold, along the world's axes. A meshed "
                   "body may give them by face, as in `{x-: all, y-: [y]}`.",
        .when_absent = "none",
        .form = "all, or a list of x, y, z, rx, ry and rz, or a mapping of faces to these"},
    Key{.name = "supports",
        .kind = Key::Kind::section,
        .meaning = "Fixes the lowest blocks.",
        .when_absent = "none",
        .keys = keys_of_supports},
    Key{.name = "rotate",
        .kind = Key::Kind::section,
        .meaning = "Turns the shape.",
        .when_absent = "none",
        .keys = keys_of_rotation},
    Key{.name = "translate",
        .kind = Key::Kind::vector,
        .unit = "m",
        .meaning = "Moves the shape, after `rotate`.",
        .when_absent = "none"},
    Key{.name = "velocity",
        .kind = Key::Kind::other,
        .unit = "m/s",
        .meaning = "At the start of the run. Many blocks start as one rigid body.",
        .when_absent = "at rest",
        .form = "a vector in m/s, or {x, y, z, rx, ry, rz}",
        .keys = keys_of_velocity},
    Key{.name = "mesh",
        .kind = Key::Kind::other,
        .meaning =
            "Makes the blocks [deformable](reference/meshes.md), with this many elements each way.",
        .when_absent = "none",
        .form = "[nx, ny], or in 3D [nx, ny, nz]"},
    Key{.name = "plane",
        .kind = Key::Kind::choice,
        .meaning = "What a 2D mesh stands for. An axisymmetric one turns about the y axis.",
        .fallback = "stress",
        .form = "stress strain axisymmetric"},
};

std::vector<Key> with_the_keys_of_shapes() {
  std::vector<Key> keys(keys_of_every_body.begin(), keys_of_every_body.end());
  for (const ShapeType& shape : shape_types()) {
    for (Key key : shape.keys) {
      if (key.required()) key.when_absent = "another shape";
      if (std::ranges::count(keys, key.name, &Key::name) == 0) keys.push_back(key);
    }
  }
  return keys;
}

}  // namespace

std::span<const Key> body_keys() {
  static const std::vector<Key> keys = with_the_keys_of_shapes();
  return keys;
}

}  // namespace quoin
