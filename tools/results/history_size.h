#pragma once

#include <string>
#include <vector>

#include "scenes/scene.h"

// How large results.h5 will be, judged by the contact points at the start.

namespace quoin {

enum class Precision { full, single };

/// A long history of many points is stored in single precision.
Precision history_precision(const Scene& scene, const Contacts& start);

/// One warning if the file is likely to pass 10 GB, or else none.
std::vector<std::string> size_warnings(const Scene& scene, const Contacts& start);

}  // namespace quoin
