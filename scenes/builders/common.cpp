#include "scenes/builders/common.h"

#include <algorithm>
#include <cmath>

namespace quoin {

void add_numbered(std::vector<Block>& blocks, PlacedShape placed, Mesher mesher) {
  blocks.push_back({.label = std::to_string(blocks.size()),
                    .placed = std::move(placed),
                    .mesher = std::move(mesher)});
}

int share_of(int divisions, double share) {
  return std::max(1, static_cast<int>(std::ceil(divisions * share - 0.1)));
}

Mesher drum_mesher(std::vector<Vector3> corners, const Vector3& centroid) {
  for (Vector3& corner : corners) corner -= centroid;
  return [corners = std::move(corners)](const Shape&, const Divisions& divisions) {
    const std::size_t sides = corners.size() / 2;
    return drum_cells(std::span(corners).first(sides), std::span(corners).last(sides),
                      share_of(std::max(divisions[0], divisions[1]), 0.5), divisions[2]);
  };
}

std::vector<Block> moved_to(const Vector3& origin, std::vector<Block> blocks) {
  for (Block& block : blocks) block.placed.centroid += origin;
  return blocks;
}

}  // namespace quoin
