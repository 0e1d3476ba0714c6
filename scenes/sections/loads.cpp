#include "scenes/sections/loads.h"

#include <algorithm>

#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/curves.h"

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
    face_key("The side that takes the pressure, as drawn before `rotate`. On a meshed body it may "
             "take a force or a moment too, spread over its area."),
    history_key("pressure", "Pa", "Pushes on `face` and turns with the body, in Pa."),
};

constexpr int pressure_component = 6;

std::vector<LoadShare> spread_or_fail(std::span<const MoverShare> nodes, const Body& body, int dof,
                                      const Value& value) {
  if (body.solid->mesh.idealisation == Idealisation::axisymmetric && dof >= 3)
    value.fail("an axisymmetric body takes no moment");
  std::vector<LoadShare> shares = spread_over(nodes, dof);
  if (shares.empty())
    value.fail("the nodes there lie on this axis, so they cannot take a moment about it");
  return shares;
}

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
    left.value = Curve::constant(last_value(load) + take_held(target, load.wrench));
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
  if (presses) return add_face_load(blocks, load, duration);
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
    const Body& body = assemblage_.bodies[blocks[i]];
    Curve history = total;
    for (Curve::Knot& knot : history.knots) knot.value *= shares[i];
    replace_held(body.solid ? spread_or_fail(shares_by_mass(body), body, dof, value)
                            : std::vector<LoadShare>{{blocks[i], Vector6::Unit(dof)}},
                 "", dof, history, value);
  }
}

void LoadReader::add_face_load(std::span<const int> blocks, const Fields& load, double duration) {
  if (!load.has("face"))
    load.missing(std::array<std::string_view, 1>{"face"},
                 "missing key 'face': expected the side that takes the pressure");
  const FaceName name(load["face"]);
  const std::vector<BlockFace> faces = select_face(assemblage_, blocks, name);
  const std::vector<DofValue> forces = dof_values(load);
  for (const auto& [dof, value] : forces) {
    if (std::ranges::any_of(faces, [](const BlockFace& face) { return face.nodes.empty(); }))
      value.fail(
          "acts at the centre of mass of a rigid block; give it apart from `face` and `pressure`");
    replace_held(spread_or_fail(shares_by_area(assemblage_, faces),
                                assemblage_.bodies[faces.front().body], dof, value),
                 name.text, dof, read_history(value, duration), value);
  }
  if (!forces.empty() && !load.has("pressure")) return;
  const Value pressure = load["pressure"];
  const std::vector<LoadShare> shares = unit_pressure(assemblage_, faces);
  if (shares.empty()) name.where.fail("this group has no face on the outside to take a pressure");
  replace_held(shares, name.text, pressure_component, read_history(pressure, duration), pressure);
}

void LoadReader::replace_held(std::span<const LoadShare> shares, const std::string& face,
                              int component, const Curve& history, const Value& value) {
  reserve_block_values(value, shares.size(), history.knots.size());
  bool adds = false;
  for (const auto& [mover, wrench] : shares) {
    const Target target{mover, face, component};
    adds |= named_.contains(target);
    // The forces that make up a moment on nodes must turn with their arms.
    const bool turns = component == pressure_component ||
                       (component >= 3 && mover >= std::ssize(assemblage_.bodies));
    Load load{.body = mover, .wrench = wrench, .value = history, .turns_with_body = turns};
    start_from(load.value, take_held(target, wrench));
    named_.emplace(target, std::move(load));
  }
  if (adds) value.warn("adds to an earlier load of this stage on the same block");
}

double LoadReader::take_held(const Target& target, const Vector6& wrench) {
  const auto held = held_.extract(target);
  if (!held) return 0;
  // A node's share of a face changes with the blocks that are named beside its own.
  const Vector6& before = held.mapped().wrench;
  if (before == wrench || wrench.isZero(0)) return last_value(held.mapped());
  return last_value(held.mapped()) * before.dot(wrench) / wrench.squaredNorm();
}

}  // namespace quoin
