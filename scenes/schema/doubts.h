#pragma once

#include <string>
#include <string_view>

#include "scenes/schema/key.h"

namespace quoin {

/// Why a legal value is surely not what was meant, or else nothing. `number` is `written` in SI.
std::string doubt_about(const Key& key, std::string_view written, double number);

}  // namespace quoin
