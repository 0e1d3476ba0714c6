#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model.h"

namespace quoin {

/// The bodies that a pattern selects, in order. A body's own name selects it alone. A group's name
/// selects its blocks, as `wall` does `wall.0` and `wall.1`, and `*` stands for any text.
std::vector<int> select_bodies(std::span<const std::string> names, std::string_view pattern);

std::vector<std::string> body_names(const Model& model);

}  // namespace quoin
