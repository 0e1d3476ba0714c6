#include "scenes/sections/loads.h"

#include <algorithm>

#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/curves.h"
#include "scenes/sections/pressure.h"

namespace quoin {
namespace {

constexpr std::array keys_of_load{
    Key{.name = "body",
        .kind = Key::Kind::text,
        .meaning = "Many blocks share a force or a moment by their masses.",
        .form = pattern_form},
    history_key("x", "N", "A force at the centre of mass, in N."),
    history_key("y", "N", "A force at the centre of mass, in N."),
    history_key("z", "N", "A force at the centre of mass, in N."),
    history_key("rx", "N*m", "A moment, in N m."),
    history_key("ry", "N*m", "A moment, in N m."),
    history_key("rz", "N*m", "A moment, in N m."),
    Key{.name = "face",
        .kind = Key::Kind::choice,
        .meaning = "The side that takes the pressure, as drawn before `rotate`.",
        .when_absent = "none",
        .form = "x- x+ y- y+ z- z+"},
    history_key("pressure", "Pa", "Pushes on `face` and turns with the body, in Pa."),
};

double last_value(const Load& load) { return load.value.knots.back().value; }

}  // namespace

std::span<const Key> load_keys() { return keys_of_load; }

std::vector<Load> LoadReader::read(const Value& loads, double duration) {
  named_.clear();
  for_each_item(loads, [&](const Fields& load) { add_load(load, duration); });

  std::vector<Load> acting;
  for (const auto& [target, load] : held_) acting.push_back(load);
  for (const auto& [target, load] : named_) {
    acting.push_back(load);
    Load left = load;
    left.value = Curve::constant(last_value(load) + take_held(target));
    if (last_value(left) != 0) held_.emplace(target, std::move(left));
  }
  return acting;
}

void LoadReader::add_load(const Fields& load, double duration) {
  const std::vector<int> blocks = assemblage_.select(load["body"]);
  const std::vector<DofValue> forces = dof_values(load);
  const bool presses = load.has("face") || load.has("pressure");
  if (forces.empty() && !presses)
    load.missing(dof_names, "expected a force such as `x: 5 kN`, or `face` and `pressure`");
  if (presses && !forces.empty())
    forces.front().value.fail(
        "acts at the centre of mass; give it apart from `face` and `pressure`");
  if (presses) add_pressure(blocks, load, duration);
  for (const DofValue& force : forces) {
    load.whole().document().attempt([&] { add_force(blocks, force.dof, force.value, duration); });
  }
}

void LoadReader::add_force(std::vector<int> blocks, int dof, const Value& value, double duration) {
  // The abutments of an arch would take their share straight into the ground.
  const auto is_support = [&](int block) { return assemblage_.bodies[block].fixed.all(); };
  if (!std::ranges::all_of(blocks, is_support)) std::erase_if(blocks, is_support);
  const std::vector<double> shares = assemblage_.mass_shares(blocks);
  const Curve total = read_history(value, duration);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    Load load{.body = blocks[i], .wrench = Vector6::Unit(dof), .value = total};
    for (Curve::Knot& knot : load.value.knots) knot.value *= shares[i];
    replace_held(dof, std::move(load), value);
  }
}

void LoadReader::add_pressure(std::span<const int> blocks, const Fields& load, double duration) {
  const Value face = load["face"];
  const int side = static_cast<int>(face.index_in(face.key().choices(), "value"));
  if (side / 2 >= face.document().dimension) face.expected("x-, x+, y- or y+ in a 2D scene");
  const Value value = load["pressure"];
  const Curve pressure = read_history(value, duration);
  const Vector3 outward = Vector3::Unit(side / 2) * (side % 2 == 0 ? -1 : 1);
  for (const auto& [body, wrench] : unit_pressure(assemblage_, blocks, outward)) {
    replace_held(6 + side,
                 {.body = body, .wrench = wrench, .value = pressure, .turns_with_body = true},
                 value);
  }
}

void LoadReader::replace_held(int channel, Load load, const Value& value) {
  const Target target{load.body, channel};
  if (named_.contains(target))
    value.warn("adds to an earlier load of this stage on the same block");
  start_from(load.value, take_held(target));
  named_.emplace(target, std::move(load));
}

double LoadReader::take_held(const Target& target) {
  const auto held = held_.extract(target);
  return held ? last_value(held.mapped()) : 0;
}

}  // namespace quoin
