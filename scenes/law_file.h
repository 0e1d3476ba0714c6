#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "contact_laws/driver/point.h"
#include "scenes/input_error.h"

namespace quoin {

struct LawCurve {
  std::string title;
  std::vector<PointState> states;  ///< the start, then one for each step
  /// The leg whose stress the joint could not carry, if any. The states stop there.
  std::optional<Mistake> overload;
  std::vector<std::string> warnings;
};

/// Reads the `text` of the law file at `path`, and drives its law along its path. Each override is
/// NAME=VALUE. Throws InputError.
LawCurve run_law_file(std::string_view text, const std::filesystem::path& path,
                      const std::vector<std::string>& overrides = {});

}  // namespace quoin
