#include "scenes/sections/assemblage.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/schema/document.h"
#include "scenes/schema/spelling.h"
#include "scenes/selection.h"

namespace quoin {

std::vector<int> Assemblage::select(const Value& pattern) const {
  const std::string text = pattern.text();
  std::vector<int> blocks = select_bodies(names, text);
  if (!blocks.empty()) return blocks;
  std::vector<std::string> known;
  for (const auto& [name, members] : groups) {
    if (!select_bodies(std::span(&name, 1), text).empty())
      blocks.insert(blocks.end(), members.begin(), members.end());
    if (name.find('.') == std::string::npos) known.push_back(name);
  }
  std::ranges::sort(blocks);
  blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());
  if (!blocks.empty()) return blocks;

  const std::string group = text.substr(0, text.find('.'));
  if (names.empty() || !select_bodies(unread, text).empty() ||
      !select_bodies(unread, group).empty())
    abandon_attempt();

  if (const auto members = select_bodies(names, group); members.size() > 1) {
    pattern.fail(fmt::format("'{}' selects no body; the blocks of '{}' run from '{}' to '{}'", text,
                             group, names[members.front()], names[members.back()]));
  }
  for (const Part& part : parts) known.push_back(part.name);
  pattern.fail(fmt::format("'{}' selects no body; {}", text, suggestion(text, known)));
}

std::vector<bool> Assemblage::mask(std::span<const int> blocks) const {
  std::vector<bool> chosen(bodies.size());
  for (const int block : blocks) chosen[block] = true;
  return chosen;
}

std::vector<double> Assemblage::mass_shares(std::span<const int> blocks) const {
  double total = 0;
  for (const int block : blocks) total += bodies[block].mass();
  std::vector<double> shares;
  for (const int block : blocks) shares.push_back(bodies[block].mass() / total);
  return shares;
}

const Assemblage::Part& Assemblage::part_of(int block) const {
  return *std::ranges::upper_bound(parts, block, {}, &Part::end);
}

}  // namespace quoin
