#include "tools/results/collapse_load.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "scenes/units.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

constexpr std::array ways = {"along x", "along y", "along z", "about x", "about y", "about z"};

std::string value_text(double value, std::string_view unit) {
  return quantity_text(value, unit, std::abs(value));
}

bool changes(const Curve& curve) {
  return std::ranges::any_of(
      curve.knots, [&](const Curve::Knot& knot) { return knot.value != curve.knots[0].value; });
}

/// Names the first body, and counts the rest.
std::string bodies_text(const Model& model, const std::set<int>& bodies) {
  const std::string& first = model.bodies[*bodies.begin()].name;
  return bodies.size() == 1 ? first : fmt::format("{} and {} more", first, bodies.size() - 1);
}

std::string gravity_line(const Vector3& gravity, int dimension) {
  const double down = -gravity[dimension - 1];
  const double sideways = gravity.head(dimension - 1).norm();
  return fmt::format("gravity then: {:.4g} g sideways and {:.4g} g down, a tilt of {}",
                     sideways / one_g, down / one_g, value_text(std::atan2(sideways, down), "rad"));
}

void add_load_lines(std::vector<std::string>& lines, const Model& model, const Stage& stage,
                    double time) {
  std::array<double, 6> totals{};
  std::array<std::set<int>, 6> loaded;
  std::map<double, std::set<int>> pressed;
  for (const Load& load : stage.loads) {
    if (!changes(load.value)) continue;
    if (load.turns_with_body) {
      pressed[load.value.at(time)].insert(model.owner(load.body));
      continue;
    }
    for (int dof = 0; dof < 6; ++dof) {
      totals[dof] += load.wrench[dof] * load.value.at(time);
      if (load.wrench[dof] != 0) loaded[dof].insert(model.owner(load.body));
    }
  }
  for (int dof = 0; dof < 6; ++dof) {
    if (loaded[dof].empty()) continue;
    lines.push_back(fmt::format(
        "load then: {} {}{}, on {}", value_text(totals[dof], dof < 3 ? "N" : "N*m"), ways[dof],
        loaded[dof].size() > 1 ? " in all" : "", bodies_text(model, loaded[dof])));
  }
  for (const auto& [pressure, bodies] : pressed) {
    lines.push_back(fmt::format("pressure then: {}, on {}", value_text(pressure, "Pa"),
                                bodies_text(model, bodies)));
  }
}

void add_motion_lines(std::vector<std::string>& lines, const Model& model, const Stage& stage,
                      double time) {
  std::map<std::pair<int, double>, std::set<int>> moved;
  for (const Motion& motion : stage.motions) {
    if (changes(motion.value))
      moved[{motion.dof, motion.value.at(time)}].insert(model.owner(motion.body));
  }
  for (const auto& [motion, bodies] : moved) {
    const auto [dof, value] = motion;
    lines.push_back(fmt::format("motion then: {} {}, of {}",
                                value_text(value, dof < 3 ? "m" : "rad"), ways[dof],
                                bodies_text(model, bodies)));
  }
}

}  // namespace

std::vector<std::string> collapse_load(const Scene& scene, const Summary& summary) {
  const Model& model = scene.model;
  if (summary.steps == 0 && !summary.gravity.isApprox(model.gravity)) {
    return {"it cannot carry its own weight"};
  }
  const Stage& stage = scene.stages[summary.stages.size() - 1];
  const double time = summary.stages.back().fraction * stage.duration;
  std::vector<std::string> lines;
  if (stage.gravity) lines.push_back(gravity_line(summary.gravity, model.dimension));
  add_load_lines(lines, model, stage, time);
  add_motion_lines(lines, model, stage, time);
  return lines;
}

}  // namespace quoin
