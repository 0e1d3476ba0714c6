#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "scenes/imports/drawing.h"

namespace quoin {

/// An edge whichever way it runs: its two vertices, the lower first.
using Seam = std::pair<int, int>;

inline Seam seam_after(std::span<const int> loop, std::size_t corner) {
  return std::minmax(loop[corner], loop[(corner + 1) % loop.size()]);
}

/// The edges that an odd number of the faces share, in order. A closed surface has none.
std::vector<Seam> open_seams(std::span<const DrawnFace> faces);

/// Joins faces that meet without sharing vertices, doing no more than it takes to close them.
/// Returns whether they are then closed.
bool stitch(std::vector<DrawnFace>& faces, std::span<const Vector3> vertices, double rounding);

}  // namespace quoin
