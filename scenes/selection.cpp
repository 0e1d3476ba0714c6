#include "scenes/selection.h"

#include <algorithm>

namespace quoin {
namespace {

bool matches_wildcards(std::string_view pattern, std::string_view name) {
  std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return pattern == name;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  name.remove_prefix(star);
  pattern.remove_prefix(star + 1);
  // Taking each middle part at its first place leaves the most room for the rest.
  while ((star = pattern.find('*')) != std::string_view::npos) {
    const std::size_t place = name.find(pattern.substr(0, star));
    if (place == std::string_view::npos) return false;
    name.remove_prefix(place + star);
    pattern.remove_prefix(star + 1);
  }
  return name.ends_with(pattern);
}

bool matches_name_or_group(std::string_view pattern, std::string_view name) {
  while (!matches_wildcards(pattern, name)) {
    const std::size_t dot = name.rfind('.');
    if (dot == std::string_view::npos) return false;
    name = name.substr(0, dot);
  }
  return true;
}

}  // namespace

std::vector<int> select_bodies(std::span<const std::string> names, std::string_view pattern) {
  const auto named = std::find(names.begin(), names.end(), pattern);
  if (named != names.end()) return {static_cast<int>(named - names.begin())};
  std::vector<int> bodies;
  for (std::size_t body = 0; body < names.size(); ++body) {
    if (matches_name_or_group(pattern, names[body])) bodies.push_back(static_cast<int>(body));
  }
  return bodies;
}

std::vector<std::string> body_names(const Model& model) {
  std::vector<std::string> names;
  names.reserve(model.bodies.size());
  for (const Body& body : model.bodies) names.push_back(body.name);
  return names;
}

}  // namespace quoin
