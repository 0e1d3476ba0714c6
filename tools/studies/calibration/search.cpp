#include "tools/studies/calibration/search.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "core/team.h"
#include "tools/studies/calibration/misfit.h"

namespace quoin {
namespace {

using Minima = std::vector<Minimum>;

constexpr double shortest_stride = 1.0 / 4096;

/// Improves each of the points in parallel, and keeps the best few that differ.
Minima best_after(const std::function<Minimum(const Numbers&)>& improve, Minima points,
                  std::size_t count) {
  const Team team(0);
  Team::share(static_cast<int>(points.size()),
              [&](int index) { points[index] = improve(points[index].point); });
  std::ranges::stable_sort(points, {}, &Minimum::cost);
  const auto is_same = [](const Minimum& a, const Minimum& b) { return b.cost <= 1.001 * a.cost; };
  points.erase(std::unique(points.begin(), points.end(), is_same), points.end());
  points.resize(std::min(count, points.size()));
  return points;
}

/// Goes down a staircase by ever shorter strides, and then to the middle of its lowest step. That
/// is the best guess, and it leaves the other unknowns room to move.
void descend_steps(const Residuals& residuals, std::size_t axis, Minimum& best) {
  for (double stride = 0.5; stride >= shortest_stride; stride /= 2) {
    for (const double sense : {-1.0, 1.0}) {
      Numbers point = best.point;
      point[axis] = std::clamp(point[axis] + sense * stride, 0.0, 1.0);
      const double cost = sum_of_squares(residuals(point));
      if (cost < 0.999 * best.cost) best = {point, cost};
    }
  }
  const Plateau flat = plateau_about(residuals, best.point, axis);
  best.point[axis] = std::midpoint(flat.from, flat.to);
  best.cost = sum_of_squares(residuals(best.point));
}

}  // namespace

Plateau plateau_about(const Residuals& residuals, const Numbers& point, std::size_t axis) {
  const Numbers here = residuals(point);
  const auto is_same_at = [&](double coordinate) {
    Numbers moved = point;
    moved[axis] = coordinate;
    Numbers change = residuals(moved);
    std::ranges::transform(change, here, change.begin(), std::minus());
    return sum_of_squares(change) <= square(unseen_slope * (coordinate - point[axis]));
  };
  const auto edge_towards = [&](double outside) {
    double inside = point[axis];
    if (!is_same_at(std::clamp(outside, inside - shortest_stride, inside + shortest_stride)))
      return inside;
    if (is_same_at(outside)) return outside;
    while (std::abs(outside - inside) > shortest_stride) {
      const double middle = std::midpoint(inside, outside);
      (is_same_at(middle) ? inside : outside) = middle;
    }
    return inside;
  };
  return {edge_towards(0), edge_towards(1)};
}

std::vector<std::size_t> flat_axes(const Residuals& residuals, const Numbers& point) {
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    const Plateau flat = plateau_about(residuals, point, axis);
    if (flat.to > flat.from) axes.push_back(axis);
  }
  return axes;
}

Minimum local_minimum(const Residuals& residuals, const Numbers& start) {
  constexpr int most_rounds = 3;
  Minimum best{start, sum_of_squares(residuals(start))};
  for (int round = 0; round < most_rounds; ++round) {
    const double before = best.cost;
    const Minimum next =
        least_squares(residuals, best.point, {.iterations = 50, .tolerance = 1e-6});
    if (next.cost < best.cost) best = next;
    const std::vector<std::size_t> flat = flat_axes(residuals, best.point);
    for (const std::size_t axis : flat) descend_steps(residuals, axis, best);
    if (flat.empty() || (round > 0 && best.cost > 0.999 * before)) break;
  }
  return best;
}

Minimum global_minimum(const Residuals& rough, const Residuals& fine, std::size_t dimensions,
                       const std::map<std::size_t, double>& guesses) {
  std::mt19937 random(1);
  const auto draw = [&] { return std::ldexp(static_cast<double>(random()), -32); };
  const auto weigh = [&](const Numbers& point) {
    return Minimum{point, sum_of_squares(rough(point))};
  };
  const auto descend = [&](const Numbers& point) {
    return least_squares(rough, point, {.iterations = 25, .tolerance = 1e-3});
  };
  const auto polish = [&](const Numbers& point) { return local_minimum(fine, point); };

  Minima draws(40 * dimensions + 1);
  for (std::size_t i = 0; i < draws.size(); ++i) {
    for (std::size_t axis = 0; axis < dimensions; ++axis)
      draws[i].point.push_back(i % 2 == 0 && guesses.contains(axis) ? guesses.at(axis) : draw());
  }
  Minima found = best_after(descend, best_after(weigh, draws, 12), 2);
  if (found.front().cost >= forbidden_cost) return found.front();

  // Tension and shear are nearly separate problems, and few starts get both right. So we keep part
  // of the best point and draw the rest again, for as long as that pays.
  constexpr int most_rounds = 4;
  for (int round = 0; round < most_rounds; ++round) {
    const Minimum best = found.front();
    Minima restarts(8, best);
    for (Minimum& restart : restarts) {
      for (double& coordinate : restart.point) coordinate = draw() < 0.4 ? draw() : coordinate;
    }
    restarts.insert(restarts.end(), found.begin(), found.end());
    found = best_after(descend, restarts, 2);
    if (found.front().cost > 0.95 * best.cost) break;
  }
  return best_after(polish, found, 1).front();
}

}  // namespace quoin
