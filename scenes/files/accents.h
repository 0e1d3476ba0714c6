#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// macOS often writes é as an e and a separate accent, which looks the same and compares unequal.
namespace quoin {

std::string with_accents_joined(std::string text);

/// A path as written in a file in `folder`, with / or \, and its accents as they are on the disk.
std::filesystem::path path_on_disk(const std::filesystem::path& folder, std::string_view written);

}  // namespace quoin
