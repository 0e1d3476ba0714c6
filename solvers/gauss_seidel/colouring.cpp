#include "solvers/gauss_seidel/colouring.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>

namespace quoin {

std::vector<std::vector<int>> colour_links(const Problem& problem) {
  std::vector<std::vector<int>> colours;
  std::vector<int> waiting(problem.links.size());
  std::iota(waiting.begin(), waiting.end(), 0);

  // Each round hands out up to 64 colours. Only a body with more joints than that needs another.
  while (!waiting.empty()) {
    const std::size_t first_colour = colours.size();
    std::vector<std::uint64_t> taken(problem.movers.size());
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
      if (first_colour + colour == colours.size()) colours.emplace_back();
      colours[first_colour + colour].push_back(index);
    }
    waiting = std::move(left_over);
  }

  for (std::vector<int>& colour : colours) {
    std::ranges::stable_sort(colour, std::greater(),
                             [&](int index) { return problem.links[index].row_count; });
  }
  return colours;
}

}  // namespace quoin
