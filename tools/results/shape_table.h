#pragma once

#include <cstdint>
#include <vector>

#include "core/model.h"

namespace quoin {

/// The surfaces of a model's bodies in flat arrays, as docs/results.md lays them out. Bodies that
/// share a shape, as the blocks of a wall do, share it here too.
struct ShapeTable {
  std::vector<std::int32_t> body_shapes;
  std::vector<std::int64_t> face_offsets = {0};
  std::vector<std::int64_t> corner_offsets = {0};
  std::vector<double> corners;
  std::vector<double> thicknesses;
};

ShapeTable shape_table(const Model& model);

}  // namespace quoin
