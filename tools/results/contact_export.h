#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

namespace quoin {

/// Two patterns, each a body's name, a group's name or a wildcard. Their order does not matter.
using BodyPatterns = std::pair<std::string, std::string>;

/// Streams the contact history in a results folder to a CSV file, or with an empty path to the
/// standard output, and returns how many rows it held. Throws InputError if the results cannot be
/// read or a pattern selects nothing.
std::int64_t export_contacts(const std::filesystem::path& folder,
                             const std::optional<BodyPatterns>& between,
                             const std::filesystem::path& output);

}  // namespace quoin
