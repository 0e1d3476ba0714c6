#pragma once

#include <filesystem>
#include <string>

#include "scenes/input_error.h"

namespace quoin {

/// Throws InputError if `-o` would write over the command's input, which is `what`.
inline void refuse_to_overwrite(const std::filesystem::path& input,
                                const std::filesystem::path& output, const std::string& what) {
  std::error_code no_such_file;
  if (std::filesystem::equivalent(input, output, no_such_file)) {
    throw InputError(input, 0, "", "-o names the " + what + " itself: give another file");
  }
}

}  // namespace quoin
