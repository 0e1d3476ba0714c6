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
  std::string origin;  ///< the parameter that the value came from, for messages

  const Node* find(std::string_view child_key) const;
  Node* find(std::string_view child_key);
};

/// Throws InputError, naming `file`.
Node parse_yaml(std::string_view text, const std::string& file);

std::string to_yaml(const Node& node);

}  // namespace quoin
