#pragma once

#include <array>

#include "scenes/builders/common.h"
#include "scenes/builders/wall_layout.h"

namespace quoin {

inline constexpr std::array opening_keys{
    Key{.name = "side",
        .kind = Key::Kind::integer,
        .range = Key::Range::not_negative,
        .meaning = "Which side of the `plan`, counted from 0.",
        .fallback = "0"},
    Key{.name = "at",
        .unit = "m",
        .meaning = "From the start of the side to the opening's near edge."},
    length_key("width", "Along the wall."),
    Key{.name = "sill",
        .unit = "m",
        .range = Key::Range::not_negative,
        .meaning = "From the foot of the wall to the opening, in whole courses.",
        .fallback = "0"},
    length_key("height", "From the sill up, in whole courses."),
    Key{.name = "lintel_courses",
        .kind = Key::Kind::integer,
        .range = Key::Range::not_negative,
        .meaning = "How deep the lintel is; 0 for none.",
        .fallback = "1"},
    length_key("bearing", "How far the lintel reaches past each edge.", "half a block"),
};

/// Reads one of a wall's `openings`, and makes room for it and for its lintel.
void add_opening(const Fields& opening, Wall& wall);

}  // namespace quoin
