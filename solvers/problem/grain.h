#pragma once

#include "core/team.h"

namespace quoin {

/// How many links or movers a thread takes on at a time. A problem with fewer than four such ranges
/// keeps to one thread.
inline constexpr int problem_grain = 128;

}  // namespace quoin
