#include "scenes/builders/common.h"

#include <fmt/core.h>

namespace quoin {

void limit_blocks(const Fields& shape, double count) {
  if (count <= most_blocks) return;
  shape.whole().fail(fmt::format("expected at most {} blocks, found about {:.0f}: check the units",
                                 most_blocks, count));
}

void add_numbered(std::vector<Block>& blocks, PlacedShape placed) {
  blocks.push_back({std::to_string(blocks.size()), std::move(placed)});
}

std::vector<Block> moved_to(const Vector3& origin, std::vector<Block> blocks) {
  for (Block& block : blocks) block.placed.centroid += origin;
  return blocks;
}

}  // namespace quoin
