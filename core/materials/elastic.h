#pragma once

#include <memory>

#include "core/materials/material.h"

namespace quoin {

/// Hooke's law. Poisson's ratio lies strictly between −1 and 1/2.
std::shared_ptr<const Material> elastic_material(double young, double poisson);

}  // namespace quoin
