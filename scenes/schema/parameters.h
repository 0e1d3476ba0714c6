#pragma once

#include <string>
#include <vector>

#include "scenes/schema/node.h"

namespace quoin {

/// Writes NAME=VALUE into the document's `parameters`. Throws InputError, naming `file`.
void override_parameter(Node& root, const std::string& assignment, const std::string& file);

/// Replaces each `$name` and `-$name` by its value, or else leaves a `problem` in its place.
/// Returns the overridden parameters that nothing uses. Throws InputError, naming `file`.
std::vector<std::string> fill_in_parameters(Node& root, const std::string& file);

}  // namespace quoin
