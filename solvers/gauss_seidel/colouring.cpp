#include "solvers/gauss_seidel/colouring.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>

#include "solvers/disjoint_sets.h"

namespace quoin {
namespace {

/// An island is closed to further structures once it has this many links.
constexpr int links_of_a_full_island = 200;

/// Gives each moving body to an island, and returns each island's links.
std::vector<std::vector<int>> find_islands(const Problem& problem, std::vector<Island>& islands) {
  const int body_count = static_cast<int>(problem.movers.size());
  const auto moves = [&](int body) { return problem.movers[body].free.any(); };
  DisjointSets structures(body_count);
  for (const Link& link : problem.links) {
    if (moves(link.a) && moves(link.b)) structures.join(link.a, link.b);
  }
  const auto structure_of = [&](const Link& link) {
    return structures.root(moves(link.a) ? link.a : link.b);
  };
  std::vector<int> sizes(body_count);
  for (const Link& link : problem.links) ++sizes[structure_of(link)];

  std::vector<int> owners(body_count);
  int open_island = 0;
  int open_size = 0;
  for (int root = 0; root < body_count; ++root) {
    if (sizes[root] == 0) continue;
    const bool is_large = sizes[root] >= links_of_a_full_island;
    if (is_large || open_size == 0) islands.emplace_back();
    owners[root] = static_cast<int>(islands.size()) - 1;
    if (is_large) continue;
    if (open_size == 0) open_island = owners[root];
    owners[root] = open_island;
    open_size = open_size + sizes[root] < links_of_a_full_island ? open_size + sizes[root] : 0;
  }

  for (int body = 0; body < body_count; ++body) {
    const int root = structures.root(body);
    if (moves(body) && sizes[root] > 0) islands[owners[root]].bodies.push_back(body);
  }
  std::vector<std::vector<int>> links(islands.size());
  for (int index = 0; index < std::ssize(problem.links); ++index) {
    links[owners[structure_of(problem.links[index])]].push_back(index);
  }
  return links;
}

/// `taken` has a bit for each colour at each body.
void colour_island(const Problem& problem, std::vector<int> waiting,
                   std::vector<std::uint64_t>& taken, Island& island) {
  // Each round hands out up to 64 colours. Only a body with more joints than that needs another.
  while (!waiting.empty()) {
    const std::size_t first_colour = island.colours.size();
    for (const int body : island.bodies) taken[body] = 0;
    std::vector<int> left_over;
    for (const int index : waiting) {
      const Link& link = problem.links[index];
      const int colour = std::countr_one(taken[link.a] | taken[link.b]);
      if (colour == 64) {
        left_over.push_back(index);
        continue;
      }
      for (const int body : {link.a, link.b}) {
        if (problem.movers[body].free.any()) taken[body] |= std::uint64_t{1} << colour;
      }
      if (first_colour + colour == island.colours.size()) island.colours.emplace_back();
      island.colours[first_colour + colour].push_back(index);
    }
    waiting = std::move(left_over);
  }
  for (std::vector<int>& colour : island.colours) {
    std::ranges::stable_sort(colour, std::greater(),
                             [&](int index) { return problem.links[index].row_count; });
  }
}

}  // namespace

std::vector<Island> colour_links(const Problem& problem) {
  std::vector<Island> islands;
  std::vector<std::vector<int>> links = find_islands(problem, islands);
  std::vector<std::uint64_t> taken(problem.movers.size());
  for (std::size_t index = 0; index < islands.size(); ++index) {
    colour_island(problem, std::move(links[index]), taken, islands[index]);
  }
  return islands;
}

}  // namespace quoin
