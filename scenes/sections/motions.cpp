#include "scenes/sections/motions.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/curves.h"
#include "scenes/sections/supports.h"

namespace quoin {
namespace {

constexpr std::string_view motion_form = "a value, a list of turning points, {file}, or free";

constexpr std::array keys_of_motion{
    Key{.name = "body",
        .kind = Key::Kind::text,
        .meaning = "Each block that it selects follows the motion.",
        .form = pattern_form},
    face_key("Of a meshed body: the nodes that follow the motion. Without it, they all do."),
    history_key("x", "m", "A displacement from where the stage starts, in m.", motion_form),
    history_key("y", "m", "A displacement from where the stage starts, in m.", motion_form),
    history_key("z", "m", "A displacement from where the stage starts, in m.", motion_form),
    history_key("rx", "rad", "A rotation about the block's centre of mass, in rad.", motion_form),
    history_key("ry", "rad", "A rotation about the block's centre of mass, in rad.", motion_form),
    history_key("rz", "rad", "A rotation about the block's centre of mass, in rad.", motion_form),
};

bool same_path(const Curve& a, const Curve& b) {
  const auto on_both = [&](const Curve::Knot& knot) { return a.at(knot.time) == b.at(knot.time); };
  return std::ranges::all_of(a.knots, on_both) && std::ranges::all_of(b.knots, on_both);
}

}  // namespace

std::span<const Key> motion_keys() { return keys_of_motion; }

std::vector<Motion> MotionReader::read(const Value& motions, double duration) {
  for (auto& [target, drive] : driven_) drive.curve = Curve::constant(0);
  named_.clear();
  entries_.clear();
  for_each_item(motions, [&](const Fields& motion) { add_motion(motion, duration); });

  std::map<std::pair<int, int>, const Drive*> latest;
  for (const auto& [target, drive] : driven_) {
    for (const int mover : drive.movers) {
      const Drive*& chosen = latest[{mover, std::get<2>(target)}];
      if (chosen == nullptr || chosen->order < drive.order) chosen = &drive;
    }
  }
  std::vector<Motion> acting;
  for (const auto& [target, drive] : latest)
    acting.push_back({target.first, target.second, drive->curve});
  return acting;
}

void MotionReader::add_motion(const Fields& motion, double duration) {
  const std::vector<int> blocks = assemblage_.select(motion["body"]);
  const std::string face = motion.has("face") ? motion["face"].text() : "";
  std::vector<BlockFace> places;
  if (motion.has("face")) {
    places = select_meshed_face(assemblage_, blocks, FaceName(motion["face"]),
                                "it moves as a whole, so leave out `face`");
  } else {
    for (const int block : blocks) places.push_back(whole_body(assemblage_, block));
  }
  const std::vector<DofValue> values = dof_values(motion);
  if (values.empty()) motion.missing(dof_names, "expected a motion such as `x: 3 mm`");
  for (const auto& [dof, value] : values) {
    if (!entries_.emplace(motion["body"].text(), face, dof).second) {
      value.fail(
          "this stage already gives that motion; for one after another, list the turning points");
    }
    if (value.is("free")) {
      release(places, face, dof, value);
    } else {
      drive(places, face, dof, value, duration);
    }
  }
}

void MotionReader::drive(std::span<const BlockFace> places, const std::string& face, int dof,
                         const Value& value, double duration) {
  Curve curve = read_history(value, duration);
  start_from(curve, 0);
  if (curve.knots.front().value != 0) {
    value.fail(fmt::format(
        "a motion counts from where the stage starts, so expected 0 at time 0, found {:g} {}",
        curve.knots.front().value, value.key().unit));
  }
  const bool moves =
      std::ranges::any_of(curve.knots, [](const Curve::Knot& knot) { return knot.value != 0; });
  if (moves && dof >= 3 && places.size() > 1)
    value.warn("turns each block about its own centre, not all of them as one");
  bool overrides = false;
  for (const BlockFace& place : places) {
    const Body& body = assemblage_.bodies[place.body];
    if (body.solid && dof >= 3) {
      if (moves)
        value.fail(
            fmt::format("the nodes of the meshed body '{}' only translate: tie a rigid block to "
                        "it, and turn that",
                        body.name));
      require_held_rotation(place, face, dof, value);
      continue;
    }
    reserve_block_values(value, std::max<std::size_t>(1, place.nodes.size()), curve.knots.size());
    Drive& drive = driven_[{place.body, face, dof}] = {.curve = curve, .order = ++drives_};
    if (!body.solid) drive.movers.push_back(place.body);
    for (const int node : place.nodes) {
      drive.movers.push_back(body.first_node + node);
      if (face.empty()) continue;
      const auto [earlier, is_new] = named_.emplace(std::pair(drive.movers.back(), dof), curve);
      overrides |= !is_new && !same_path(earlier->second, curve);
    }
  }
  if (overrides)
    value.warn("the nodes that this face shares with an earlier one follow this motion");
}

void MotionReader::require_held_rotation(const BlockFace& place, const std::string& face, int dof,
                                         const Value& value) const {
  const Body& body = assemblage_.bodies[place.body];
  Dofs held = body.fixed & Dofs{0b111};
  for (int axis = 0; axis < 3; ++axis) {
    if (driven_.contains({place.body, face, axis})) held.set(axis);
  }
  require_stopped_rotations(body, place.nodes, held.set(dof), value);
}

void MotionReader::release(std::span<const BlockFace> places, const std::string& face, int dof,
                           const Value& value) {
  bool all_fixed = true;
  for (const BlockFace& place : places) {
    const Body& body = assemblage_.bodies[place.body];
    const auto is_fixed = [&](int node) {
      return !body.fixed_nodes.empty() && body.fixed_nodes[node][dof];
    };
    all_fixed &= body.fixed[dof] || (body.solid && std::ranges::all_of(place.nodes, is_fixed));
    for (auto entry = driven_.lower_bound({place.body, "", 0});
         entry != driven_.end() && std::get<0>(entry->first) == place.body;) {
      const auto& [block, other_face, other_dof] = entry->first;
      if (other_dof == dof && (face.empty() || other_face == face)) {
        entry = driven_.erase(entry);
        continue;
      }
      // A face leaves the motion of its whole body. Another face keeps the nodes that they share.
      if (other_dof == dof && other_face.empty()) {
        std::erase_if(entry->second.movers, [&](int mover) {
          return std::ranges::binary_search(place.nodes, mover - body.first_node);
        });
      }
      ++entry;
    }
  }
  if (all_fixed) {
    value.warn(
        "the body stays `fixed` there; to let go of it later, hold it with a motion of 0 instead");
  }
}

}  // namespace quoin
