#pragma once

#include <span>
#include <vector>

#include "scenes/sections/faces.h"

namespace quoin {

/// What one unit of a load applies to one mover, about its centre.
struct LoadShare {
  int mover;
  Vector6 wrench;
};

/// One of the movers of a selection: where it was drawn, from the centre of the first block, and
/// its share of them all.
struct MoverShare {
  int mover;
  Vector3 place;
  double share;
};

std::vector<LoadShare> unit_pressure(const Assemblage& assemblage,
                                     std::span<const BlockFace> faces);

/// The nodes of meshed faces, with shares by area. On a line or at points the shares are equal.
std::vector<MoverShare> shares_by_area(const Assemblage& assemblage,
                                       std::span<const BlockFace> faces);

std::vector<MoverShare> shares_by_mass(const Body& body);

/// A unit force or moment as forces on nodes. A moment's grow with the distance from the nodes'
/// centre, as the stresses in a beam do. It is empty if the nodes cannot take that moment.
std::vector<LoadShare> spread_over(std::span<const MoverShare> nodes, int dof);

}  // namespace quoin
