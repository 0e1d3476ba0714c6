#pragma once

#include <memory>
#include <span>

#include "core/materials/material.h"
#include "scenes/schema/value.h"

namespace quoin {

/// An entry of `materials`.
struct BlockMaterial {
  double density = 0;
  std::shared_ptr<const Material> deformable;  ///< null unless it has `young` and `poisson`
};

std::span<const Key> material_keys();

BlockMaterial read_material(const Value& entry);

}  // namespace quoin
