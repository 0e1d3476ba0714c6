#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quoin {

/// A piece of a YAML file, as a plain tree with its aliases and merges spelled out.
struct Node {
  enum class Kind : std::uint8_t { nothing, scalar, list, mapping };

  Kind kind = Kind::nothing;
  std::string key;  ///< for an entry of a mapping
  std::string text;
  std::vector<Node> children;
  int line = 0;
  std::string origin;   ///< the parameter that the value came from, for messages
  std::string problem;  ///< why a parameter could not be filled in here
  bool from_command_line = false;

  const Node* find(std::string_view child_key) const;
  Node* find(std::string_view child_key);

  /// How many nodes the tree has. A long text counts as several.
  std::size_t size() const;
  /// How many lists and mappings lie within each other.
  std::size_t depth() const;
};

/// Throws InputError, naming `file`.
Node parse_yaml(std::string_view text, const std::string& file);

std::string to_yaml(const Node& node);

}  // namespace quoin
