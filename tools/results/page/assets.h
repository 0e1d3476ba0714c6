#pragma once

#include <string_view>

namespace quoin::html {

/// The text of a script or style sheet that was built into the program, by its file's name.
std::string_view asset(std::string_view name);

}  // namespace quoin::html
