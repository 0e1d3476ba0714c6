#pragma once

#include <span>
#include <vector>

#include "core/model.h"
#include "scenes/sections/assemblage.h"

namespace quoin {

std::span<const Key> contact_rule_keys();

/// Reads the scene's `laws` and `contacts`, and notes their mistakes.
std::vector<ContactRule> read_contact_rules(const Fields& scene, const Assemblage& assemblage);

}  // namespace quoin
